<?xml version="1.0"?>
<network version="1.0">
<networkStructure>
<nodes coordinatesType="geographical">
  <node id="NO"><coordinates><x>10.75</x><y>59.91</y></coordinates></node>
  <node id="007"><coordinates><x>2.35</x><y>48.86</y></coordinates></node>
  <node id="Köln"><coordinates><x>6.96</x><y>50.94</y></coordinates></node>
  <node id="東京"><coordinates><x>139.69</x><y>35.68</y></coordinates></node>
</nodes>
<links>
  <link id="L0"><source>NO</source><target>007</target></link>
  <link id="L1"><source>007</source><target>Köln</target></link>
  <link id="L2"><source>Köln</source><target>東京</target></link>
  <link id="L3"><source>東京</source><target>NO</target></link>
  <link id="L4"><source>NO</source><target>007</target></link>
</links>
</networkStructure>
<demands>
  <demand id="D0"><source>NO</source><target>Köln</target><demandValue> 45 </demandValue></demand>
  <demand id="D1"><source>007</source><target>東京</target><demandValue> 7 </demandValue></demand>
  <demand id="D2"><source>NO</source><target>007</target><demandValue> 12 </demandValue></demand>
</demands>
</network>
