# The folder `version1` holds this sweep as format version 1 saved it. It must open unchanged.
scenario: links.csv
set: {solve.algorithm: greedy}
grid: {protection: [none, link]}
