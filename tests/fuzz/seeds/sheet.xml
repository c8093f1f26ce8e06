<row r="3"><c r="B3" t="inlineStr"><is><t>from</t></is></c><c t="s"><v>0</v></c><c r="E3" t="str"><v>km</v></c></row>
<row><c r="B4"><v>1</v></c><c><v>2</v></c><c r="E4"><f>2+3</f><v>5</v></c></row>
