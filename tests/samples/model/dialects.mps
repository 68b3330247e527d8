*SENSE:Maximize
NAME t
ROWS
 N obj $ remark
 L c
COLUMNS
 x obj 1D0
   c 1
RHS
 RHS c 4
SOS
ENDATA
