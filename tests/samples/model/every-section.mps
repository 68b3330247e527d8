NAME          EVERY
OBJSENSE
    MAX
ROWS
 N  GAIN
 L  CAP
 G  FLOOR
 E  BAND
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    A         GAIN               3.0   CAP                2.0
    B         GAIN               1.0   CAP                1.0
    MARKER    'MARKER'                 'INTEND'
    C         GAIN              -1.0   FLOOR              1.0
    D         GAIN               1.0   BAND               1.0
    E         GAIN               1.0
RHS
    RHS       GAIN             -10.0   CAP                7.5
    RHS       FLOOR             -4.0   BAND               1.0
RANGES
    RNG       BAND               2.0
BOUNDS
 UP BND       A                  9.0
 BV BND       B
 MI BND       C
 FR BND       D
 FX BND       E                  0.5
ENDATA
