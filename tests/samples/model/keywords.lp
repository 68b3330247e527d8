/* block */
Maximize
 obj: x + bin
st
 c: bin <= 3.5
 d: x <= 1
sos
Generals
 bin
End
