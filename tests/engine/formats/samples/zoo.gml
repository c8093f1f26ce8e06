Creator "a test"
graph [
  label "Kite"
  node [ id 0 label "NO" Longitude 10.75 Latitude 59.91 graphics [ x 1 y 2 ] ]
  node [ id 1 label "007" Longitude 2.35 Latitude 48.86 graphics [ x 1 y 2 ] ]
  node [ id 2 label "K&ouml;ln" Longitude 6.96 Latitude 50.94 graphics [ x 1 y 2 ] ]
  node [ id 3 label "&#26481;&#x4EAC;" Longitude 139.69 Latitude 35.68 graphics [ x 1 y 2 ] ]
  edge [ source 0 target 1 length 100 ]
  edge [ source 1 target 2 length 120.5 ]
  edge [ source 2 target 3 length 80 ]
  edge [ source 3 target 0 length 1250 ]
  edge [ source 0 target 1 length 140 ]
]
