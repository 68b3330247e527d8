Creator "treecast's tests"
graph [
  name "triangle"
  directed 0
  node [ id 0 label "Z&#252;rich" lon 8.5 lat 47.4 ]
  node [ id 1 label "Bern &amp; Thun" lon 7.4 lat 46.9 ]
  node [ id 2 label "Genf" lon 6.1 lat 46.2 graphics [ fill "#fff" ] ]
  edge [ source 0 target 1 dist 2 lag 5 ]
  edge [ source 1 target 2 dist 2 lag 5 ]
  edge [ source 0 target 2 dist 5 lag 1 ]
]
