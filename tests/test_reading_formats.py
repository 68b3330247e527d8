"""Formats that could be taken for tables, and tables with no header."""
import math

import pytest

from harness import run, write
from reading import Case, cases, gml

OR_LIBRARY = " 4 4\n 1 2 3\n 2 3 4\n 3 4 50\n 1 3 9\n"
SNDLIB = """?SNDlib native format; type: network; version: 1.0
# network three
META (
  granularity = 5min
)
NODES (
  Ulm ( 10.00 0.00 )
  Hof ( 11.00 0.00 )
  Kiel ( 13.00 0.00 )
)
LINKS (
  L1 ( Ulm Hof ) 0.00 0.00 0.00 {} ( 40.00 30.00 160.00 90.00 )
  L2 ( Hof Kiel ) 0.00 0.00 0.00 {} ( 40.00 40.00 )
)
DEMANDS (
  D1 ( Ulm Kiel ) 1 5.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 L2 )
  )
)
"""


@cases(
    dimacs_arcs=Case("c roads\nc\np sp 3 3\nc arcs\na 2 1 1\na 1 2 3\na 2 3 4\n", 7),
    dimacs_edges=Case(
        "c " + "\nc ".join(["long preamble"] * 150) + "\np edge 3 2\ne 2 1\ne 3 2\n", 2
    ),
    dimacs_node_weights=Case(
        "p edge 2 1\nn 1 5\ne 1 2 3\n", 3, warns="node costs", settled={"--ignore-field n": 3}
    ),
    or_library=Case(OR_LIBRARY + " 2\n 3\n 1\n", 7),
    or_library_without_terminals=Case(
        OR_LIBRARY, 57, warns="terminals", settled={"--destinations all": 57}
    ),
    or_library_from_zero=Case("3 2\n0 1 3\n1 2 4\n2\n1 2\n", 4),
    edge_list=Case(
        "# by hand\np q {'weight': 3, 'note': 'a, {b'}\nq r {'weight': np.float64(4.0)}\n", 7
    ),
    edge_list_of_a_grid=Case("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", 2),
    edge_list_with_commas=Case("New York,c,{'link': {'cost': 3}}\nc,d,{'link': {'cost': 4}}\n", 7),
    edge_list_from_c=Case("c p {'weight': 3}\np sp {'weight': 4}\n", 7),
    pairs_of_names=Case("p q\nq u\nu v\nv x\nx y\n", 5),
    a_row_above_the_header=Case("a,b,3\nfrom,to,cost\nb,c,4\n", 4, warns="above the header"),
    pairs_of_numbered_names=Case("n0 n1\nn1 n2\n", 2),
    first_link_without_a_cost=Case("p q\nq r 4\nr s 5\n", 9, warns="title"),
    pairs_like_a_matrix=Case("a b\na c\nb c\n", 2),
    numbered_names_below_a_header=Case("from,to,medium\nnode1,node2,fibre\nnode2,node3,radio\n", 2),
    row_names_from_r=Case('"from" "to" "cost"\n"1" "p" "q" 3\n"2" "q" "r" 4\n', 7),
    markdown=Case("| from | to | cost |\n|---|---|--:|\n| p | q | 3 |\n", 3),
    points_from_qgis=Case("WKT,name\nPOINT (0 0),a\nPOINT (3 4),b\n", 25),
    titles_between_tables=Case(
        "id,x,y\np,0,0\nq,1,1\n\nLinks\nYear,2024\n\nfrom,to,cost\np,q,3\n", 3
    ),
    depot=Case(
        "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\nDEPOT_SECTION\n2\n-1\n",
        2,
        warns="DEPOT",
        settled={"--source 2": 1},
    ),
    z_beside_pos=Case(gml(["pos 0 pos 0 z 0", "pos 3 pos 0 z 4"], []), 25, "--wireless"),
    sndlib=Case(SNDLIB.format(0, 0), 70),
    sndlib_two_costs=Case(
        SNDLIB.format(3, 4),
        7,
        warns="module_cost",
        settled={
            "--cost-field 'setup_cost + module_cost'": 77,
            "--cost-field distance": 6371.0088 * math.pi / 60,
        },
    ),
    entities=Case(
        gml(
            ['label "Besan&ccedil;on &amp; D&#244;le"', 'label "&Omega;&#x20AC; R&D"'],
            [(0, 1, "cost 6")],
        ),
        6,
        "--terminals 'Besançon & Dôle,Ω€ R&D'",
    ),
    pos_in_three=Case(gml(["pos 0 pos 0 pos 0", "pos 1 pos 2 pos 2"], []), 9, "--wireless"),
    pos_in_json=Case(
        '{"nodes": [{"id": 1, "pos": [0, 0, 0]}, {"id": 2, "pos": [1, 2, 2]}], "links": []}',
        9,
        "--wireless",
    ),
    pos_as_text=Case('id,pos\na,"(0, 0)"\nb,[3. 4.]\n', 25),
    pos_nested=Case(gml(["pos [ x 0 y 0 ]", "pos [ x 3 y 4 ]"], []), 25, "--wireless"),
    own_place_over_the_drawing=Case(
        gml(["x 0 y 0 graphics [ x 9 y 9 ]", "x 3 y 4 graphics [ x 1 y 1 ]"], []), 25, "--wireless"
    ),
    stp_slip=Case(
        "SECTION Graph\nNodes 2\nE 1 2 5\nEND\nSECTION Terminal\nT 1\nEND\nEOF\n",
        5,
        warns="Terminal",
        settled={"--ignore-field terminal": 5},
    ),
)
def test_formats(case):
    case.check()


def indexed(nodes, *links):
    listed = ", ".join(f'{{"source": {a}, "target": {b}, "weight": {w}}}' for a, b, w in links)
    return f'{{"nodes": {nodes}, "links": [{listed}]}}'.replace("'", '"')


NAMED = [{"name": name} for name in "pqr"]


@cases(
    from_zero=Case(indexed(NAMED, (0, 1, 3), (1, 2, 4)), 3, "--terminals p,q"),
    from_one=Case(indexed(NAMED, (1, 2, 3), (2, 3, 4)), 3, "--terminals p,q"),
    either=Case(
        indexed(NAMED + [{"name": "s"}], (1, 2, 3), (2, 3, 4)),
        3,
        "--terminals q,r",
        warns="index",
        settled={"--link-ends from-0": 3, "--link-ends from-1": 4},
    ),
    without_ids=Case(indexed([{"group": 1}] * 3, (0, 1, 3), (1, 2, 4)), 4, "--terminals 1,2"),
    beside_numbers=Case(
        indexed([{"id": k} for k in (7, 8, 9)], (0, 1, 3), (1, 2, 4)),
        4,
        "--terminals 8,9",
        warns="index",
        settled={"--link-ends from-0": 4},
    ),
    in_tables=Case(
        "from,to,cost\n0,1,3\n1,2,4\n",
        4,
        "--terminals q,r",
        nodes="name,x,y\np,0,0\nq,1,0\nr,2,0\n",
    ),
    as_lists=Case(
        '{"nodes": ["p", "q", "r"], "edges": [["p", "q", 3], ["q", "r", {"weight": 4}]]}', 7
    ),
)
def test_links_by_index(case):
    case.check()


@cases(
    named=Case("km;Ulm;Hof;Kiel\nUlm;0;3,5;9\nHof;3,5;0;4\nKiel;9;4;0\n", 7.5),
    rows_in_another_order=Case(",p,q,r\nr,9,4,-\np,-,3,9\nq,3,-,4\n", 3, "--terminals p,q"),
    named_like_axes=Case(",x,y,z\nx,0,3,9\ny,3,0,4\nz,9,4,0\n", 7),
    numbered=Case(",0,1,2\n0,0,3,9\n1,3,0,4\n2,9,4,0\n", 4, "--terminals 1,2"),
    from_r=Case('"p" "q" "r"\n"p" 0 3 9\n"q" 3 0 4\n"r" 9 4 0\n', 7),
    top_only=Case("p,q,r\n0,3,9\n3,0,4\n9,4,0\n", 4, "--terminals q,r"),
    lower_half=Case(",p,q,r\np\nq,3\nr,9,4\n", 7),
    upper_half=Case(",p,q,r\np,,3,9\nq,,,4\nr,,,\n", 7, "--source r"),
    asymmetric=Case(",p,q,r\np,0,3,inf\nq,1,0,4\nr,1,1,0\n", 7),
    zeros=Case(
        ",p,q,r\np,0,3,0\nq,3,0,4\nr,0,4,0\n",
        7,
        warns="zero",
        settled={"--zero no-link": 7, "--zero free-link": 3},
    ),
    bare=Case(
        "5\n" + "".join(" ".join(str(2 * abs(i - j)) for j in range(5)) + "\n" for i in range(5)), 8
    ),
    bare_and_small=Case(
        "0 3 9\n3 0 4\n9 4 0\n", 7, warns="header", settled={"--input-format matrix": 7}
    ),
    with_roles=Case(
        ",p,q,r\np,0,3,9\nq,3,0,4\nr,9,4,0\n", 4, nodes="id,role\np,\nq,source\nr,destination\n"
    ),
    powers=Case(",p,q,r\np,0,3,5\nq,3,0,4\nr,5,4,0\n", 5, "--wireless"),
    large_diagonal=Case("99 4 9 8\n4 99 3 8\n9 3 99 5\n8 8 5 99\n", 12, "--input-format matrix"),
    pivot_table=Case(
        "Row Labels,p,q,r,Grand Total\np,,3,9,12\nq,3,,4,7\nr,9,4,,13\nGrand Total,12,7,13,32\n", 7
    ),
    unnamed_in_r=Case('"","V1","V2","V3"\n"1",0,3,9\n"2",3,0,4\n"3",9,4,0\n', 7),
    by_columns=Case("to\\from,p,q,r\np,-,50,50\nq,3,-,50\nr,9,4,-\n", 7),
    a_triangle_of_links=Case("1 2 1\n1 3 8\n2 3 5\n", 6),
    no_matrix=Case("id,x,y\n0,1,5\n1,0,5\n2,1,0\n", 25),
)
def test_matrices(case):
    case.check()


@pytest.mark.parametrize(
    "form",
    ["FULL_MATRIX"]
    + [
        f"{half}{diagonal}_{line}"
        for half in ("UPPER", "LOWER")
        for diagonal in ("", "_DIAG")
        for line in ("ROW", "COL")
    ],
)
def test_explicit_tsplib(form):
    def weight(i, j):
        return 0 if i == j else 10 * min(i, j) + max(i, j)

    def is_listed(row, column):
        return form == "FULL_MATRIX" or (
            "DIAG" in form if row == column else ("UPPER" in form) == (row < column)
        )

    cells = [(i, j) if form.endswith("ROW") else (j, i) for i in range(1, 5) for j in range(1, 5)]
    weights = " ".join(str(weight(*cell)) for cell in cells if is_listed(*cell))
    text = (
        f"NAME: four\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        f"EDGE_WEIGHT_FORMAT: {form}\n"
        f"EDGE_WEIGHT_SECTION\n{weights.replace(' ', chr(10), 2)}\nDISPLAY_DATA_SECTION\n1 0 0\n"
        "2 0 1\n3 1 0\n4 1 1\nEOF\n"
    )
    links = [
        line
        for line in run("convert", write(text), "--strict").stdout.splitlines()
        if line.startswith("E ")
    ]
    assert links == [f"E {i} {j} {weight(i, j)}" for i in range(1, 5) for j in range(i + 1, 5)]


def doubtful(text, optimum, columns, settled):
    return Case(text, optimum, warns="header", settled={f"--columns {columns}": settled})


@cases(
    names_and_places=Case("gw 0 0\nb 3 4\n", 25),
    counted_places=Case("1 0.5 0\n2 3.5 4\n", 25),
    two_coordinates=Case("0.5,0\n3.5,4\n", 25),
    named_links=Case("p q 3\nq r 4\n", 7),
    numbered_links=Case("0 1 3\n0 2 9\n1 2 4\n", 7),
    three_coordinates=doubtful("0.5 0 0\n1.5 2 2\n", 9, "id,x,y", 8),
    a_grid_in_space=doubtful("0 0 0\n0 0 2\n0 0 3\n", 5, "x,y,z", 5),
    links_of_two_sides=doubtful("11 21 3\n12 21 4\n13 22 5\n21 22 6\n", 18, "from,to,cost", 18),
    a_ring=doubtful("1 2 5\n2 3 4\n3 1 2\n", 6, "id,x,y", 10),
    a_star=doubtful("11 50 3\n12 50 4\n", 1, "from,to,cost", 7),
    pairs_of_numbers=doubtful("0 1\n1 2\n2 3\n", 3, "x,y", 4),
    a_fourth_column=doubtful("p q 3 8\nq r 4 9\n", 7, "from,to,delay,cost", 17),
    numbered_by_pandas=Case(",0,1\n0,0.5,0.5\n1,3.5,4.5\n2,6.5,8.5\n", 50),
    numbered_without_the_index=Case("0,1,2\np,q,3\nq,r,4\n", 7),
    perhaps_numbered=doubtful("0,1,2\n1,2,4\n2,3,3\n1,3,9\n1,4,1\n", 10, "from,to,cost", 10),
    over_an_unknown_header=Case("Anfang,Ende,Euro\np,q,3\nq,r,4\n", 7, "--columns from,to,cost"),
)
def test_tables_without_a_header(case):
    case.check()


@pytest.mark.parametrize(
    "text, message",
    [
        ("p sp 3 3\na 1 2 1\n", "says 3 links, and 1 are listed"),
        ("p sp 3 1\na 1 4 1\n", "input:2: a node must be"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "input:1: expected 'p sp'"),
        (" 4 4\n 1 2 3\n 2 3 4\n", "the file ends where a node should be"),
        (OR_LIBRARY + " 1\n 3 2\n", "input:7: more numbers follow"),
        ("p q {'weight': 3}\nNew York q {'weight': 3}\n", "input:2: an edge has two ends"),
        (SNDLIB.format(0, "")[:300], "input:13"),
        (
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
            "EDGE_WEIGHT_SECTION\n1 2\n",
            "takes 3 weights",
        ),
        (",p,q\np,0,far\nq,far,0\n", "input:2: the cost must be a finite number"),
        ("#\n# GMT now\n#\nNew York Boston\nBoston\n", "input:4: 'York' has no line"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 5\n", "Matrix Market"),
        ("*Vertices 2\n1 0.5 0.5\n2 0.1 0.1\n*Edges\n1 2 5\n", "Pajek"),
        ("digraph G {\n 1 -> 2\n}\n", "DOT"),
        ("id,A,B,toll\n1,p,q,3\n", "--link-field from=NAME,to=NAME"),
        ('{"type": "FeatureCollection", "features": []}', "no points and no lines"),
    ],
)
def test_faulty_and_foreign_files_are_refused(text, message):
    assert message in run("solve", write(text), code=2).stderr
