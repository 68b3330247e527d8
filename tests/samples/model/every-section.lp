\ The same model as every-section.mps
Maximize
 gain: 3 a + b - c + d + e + 10
Subject To
 cap: 2 a + b <= 7.5
 floor: c >= -4
 band: 1 <= d <= 3
Bounds
 a <= 9
 -inf <= c
 d free
 e = 0.5
Generals
 a
Binaries
 b
End
