"""Which way a link goes, and which fields are its ends."""
import pytest

from harness import run, solve, write
from reading import Case, cases, gml


def marked(field, first, second="", third=""):
    """From a, the tree costs 3 if the first link may be passed backwards, and else 9."""
    return f"source,target,weight,{field}\nb,a,1,{first}\nb,c,2,{second}\na,b,7,{third}\n"


def from_a(text, optimum, flags="", **more):
    return Case(text, optimum, "--source a " + flags, **more)


@cases(
    gephi=from_a(marked("Type", "Directed", "Directed", "Directed"), 9),
    gephi_mixed=from_a(marked("Type", "Undirected", "Directed", "Directed"), 3),
    type_of_cable=from_a("from,to,cost,type\nb,a,1,1\nb,c,2,fibre\n", 3),
    bidirectional=from_a(marked("bidirectional", "FALSE", "TRUE", "TRUE"), 9),
    bidirectional_yes=from_a(marked("two_way", "yes", "no", "no"), 3),
    bidirectional_blank=from_a(marked("bidirectional", "", "x", "x"), 3, warns="blank"),
    oneway=from_a(marked("oneway", "yes"), 9),
    oneway_against=from_a(marked("oneway", "-1", "no", "yes"), 3),
    oneway_from_pandas=from_a(marked("one_way", "1.0", "NaN", "0.0"), 9),
    shapefile=from_a(marked("oneway", "T", "B", "F"), 3),
    truth_by_letters=from_a(marked("oneway", "T", "F", "F"), 9),
    arrows=from_a(marked("direction", "->", "<->", "->"), 9),
    under_any_name=from_a(marked("mode", "one-way", "two-way", "two-way"), 9),
    abbreviated=from_a(marked("Directionality", "Uni", "Bi", "Bi"), 9),
    symmetric_bandwidth=from_a("from,to,cost,symmetric\nb,a,1,no\n", 1),
    by_snap=Case(
        "# Directed graph (each pair once)\n# FromNodeId\tToNodeId\tcost\n2\t1\t1\n1\t2\t7\n",
        7,
        "--source 1",
    ),
    by_an_option=from_a(
        '{"options": {"type": "directed"}, "edges": [["b", "a", 1], ["a", "b", 7]]}', 7
    ),
    compass=from_a(
        "from,to,cost,direction\nb,a,1,north\n",
        1,
        warns="north",
        settled={"--ignore-field direction": 1},
    ),
    own_name=from_a(marked("Einbahn", "ja"), 9, "--link-field directed=Einbahn"),
    in_gml=Case(
        gml(["", ""], [(1, 0, "cost 1 bidirectional 1"), (0, 1, "cost 7")], "directed 1"), 1
    ),
    flag_over_the_file=from_a(marked("oneway", "yes", "yes", "yes"), 3, "--direction two-way"),
    listed_both_ways=from_a(
        marked("note", ""),
        3,
        warns="directed graph",
        settled={"--direction one-way": 9, "--direction two-way": 3},
    ),
    most_listed_both_ways=from_a(
        "u,v,length\na,b,4\nb,a,4\nb,c,4\nc,b,4\nc,a,1\n",
        5,
        warns="directed graph",
        settled={"--direction one-way": 8},
    ),
    all_listed_both_ways=from_a("u,v,length\na,b,4\nb,a,4\n", 4),
)
def test_direction(case):
    case.check()


ROUTING = "gid,source,target,length,cost,reverse_cost\n1,b,a,1,1,{}\n2,c,b,2,{},{}\n3,a,b,7,7,7\n"


@cases(
    no_way_back=from_a(ROUTING.format(-1, 2, 2), 9),
    dearer_back=from_a(ROUTING.format(4, 2, 3), 7),
    only_back=from_a(ROUTING.format(-5, -1, 3), 10),
    signs_beside_another_cost=from_a(ROUTING.format(-1, -1, 30), 9, "--cost-field length"),
    blank_back=from_a(ROUTING.format("", 2, 2), 3, warns="blank"),
    with_seconds=from_a(
        "source,target,cost,reverse_cost,cost_s,reverse_cost_s\nb,a,1,2,10,20\n", 2
    ),
    by_seconds=from_a(
        "source,target,cost,reverse_cost,cost_s,reverse_cost_s\nb,a,1,2,10,20\n",
        20,
        "--cost-field cost_s",
    ),
    unmatched=from_a(
        "from,to,weight,reverse_cost\nb,a,1,50\n",
        1,
        warns="reverse_cost",
        settled={"--link-field reverse-cost=reverse_cost": 50},
    ),
    beside_a_formula=from_a(
        "from,to,km,back\nb,a,1,50\n", 50, "--cost-field 2*km --link-field reverse-cost=back"
    ),
    under_the_flag=from_a(
        ROUTING.format(4, 2, 3).replace("2,c,b", "2,b,c"), 9, "--direction one-way"
    ),
    no_link=from_a("source,target,cost\na,b,-1\na,c,2\nc,b,3\n", 5, warns="negative"),
    in_stp=Case(
        "SECTION Graph\nNodes 3\nEdges 2\nA 2 1 1 40\nA 2 3 5 900\nEND\nSECTION Terminals\n"
        "Root 1\nT 3\nEND\nEOF\n",
        45,
    ),
)
def test_a_cost_each_way(case):
    case.check()


def test_links_keep_their_positions_and_ways_back_follow_them():
    network = write("source,target,cost,reverse_cost\nx,y,-1,-1\nb,a,1,4\nb,c,2,2\n")
    assert solve(network, "--terminals", "a,c")["tree"] == [
        {"from": "a", "to": "b", "edge": 4},
        {"from": "b", "to": "c", "edge": 3},
    ]
    assert solve("-", input=run("convert", network, "--terminals", "a,c").stdout)["objective"] == 6


@pytest.mark.parametrize(
    "header",
    [
        "Site A,Site B,cost,Source",
        "node1,node2,cost,destination",
        "u,v,cost,source",
        "From Bus,To Bus,cost,start",
        "A-End,Z-End,cost,origin",
        "init_node,term_node,cost,note",
        "sender,receiver,cost,end",
        "fromNode,toNode,cost,target",
        "source,to,cost,note",
        "city1,city2,cost,note",
    ],
)
def test_ends_are_chosen_as_a_pair(header):
    Case(header + "\np,q,3,map\nq,r,4,map\np,r,9,survey\n", 7).check()


@cases(
    rival_pair=Case(
        "source,target,Site A,Site B,cost\nmap,plan,p,q,3\nmap,plan,q,r,4\n",
        3,
        warns="Site A",
        settled={"--link-field 'from=Site A,to=Site B'": 7},
    ),
    own_names=Case("P,Q,cost\np,q,3\nq,r,4\n", 7, "--link-field from=P,to=Q"),
    beside_coordinates=Case("source,target,cost,lat,lon\np,q,3,50,8\nq,r,4,51,9\n", 7),
)
def test_ends(case):
    case.check()
