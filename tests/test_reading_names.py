"""Who is who: ids, labels, roles, the source and the destinations."""
import json
from pathlib import Path

from harness import run, solve, write
from reading import Case, cases, gml

PATH = [(0, 1, "weight 3"), (1, 2, "weight 4"), (2, 3, "weight 50")]
LINKS = "from,to,cost\np,q,3\nq,r,4\nr,s,50\n"


def typed(*types, field="type"):
    return gml([f'{field} "{name}"' if name else "" for name in types], PATH)


def line(header, *cells):
    """Nodes at 0, 1, 3 and 7 on a line; the broadcast from the first costs 21."""
    return f"{header},x,y\n" + "".join(f"{cell},{x},0\n" for cell, x in zip(cells, [0, 1, 3, 7]))


@cases(
    all_routers=Case(typed(*["router"] * 4), 57),
    devices=Case(typed("switch", "router", "server", "router", field="kind"), 57),
    gateway_and_sensors=Case(line("id,type", "a,sensor", "b,sensor", "c,sensor", "d,gateway"), 21),
    gateway_and_routers=Case(
        typed("gateway", "router", "router", "router"),
        57,
        warns="type",
        settled={"--destinations 1": 3},
    ),
    some_routers=Case(
        typed("", "router", "", "router"),
        7,
        warns="type of device",
        settled={"--ignore-field type": 57, "--node-field role=type": 7},
    ),
    terminals_among_devices=Case(
        typed("gateway", "terminal", "switch", "switch"),
        3,
        warns="switch",
        settled={"--destinations all": 57},
    ),
    roles_under_type=Case(typed("source", "relay", "destination", "relay"), 7),
    customers_under_type=Case(
        typed("pole", "customer", "pole", "pole"),
        57,
        warns="customer",
        settled={"--ignore-field type": 57},
    ),
    two_gateways=Case(
        typed("gateway", "ap", "gateway", "ap"), 57, warns="gateway", settled={"--source 2": 57}
    ),
    misspelt_role=Case(
        typed("source", "destination", "destinaton", "", field="role"),
        3,
        warns="destinaton",
        settled={"--destinations 1,2": 7},
    ),
    roles_that_flags_override=Case(
        line("id,role", "a,boss", "b,source", "c,source", "d,?!"), 5, "--terminals a,c"
    ),
    members=Case(line("id,role", "a,Base station", "b,sensor", "c,sensor", "d,NaN"), 21),
    yes_or_no=Case(LINKS, 4, nodes="id,is_source,terminal\np,0,no\nq,1,no\nr,0,yes\ns,0,no\n"),
    roles_under_any_name=Case(typed("source", "destination", "relay", "", field="category"), 3),
    roles_by_their_last_word=Case(typed("source", "", "customer", "", field="site_role"), 7),
    roles_among_other_words=Case(
        typed("source", "terminal", "duct", "duct", field="function"),
        57,
        warns="function",
        settled={"--ignore-field function": 57},
    ),
    a_source_and_kinds_of_site=Case(
        typed("source", "house", "house", "junction"),
        57,
        warns="junction",
        settled={"--ignore-field type": 57},
    ),
    shapes_in_a_drawing=Case(
        gml([f'style [ type "{shape}" ]' for shape in ("source", "sink", "box", "box")], PATH), 57
    ),
    relays_by_yes_or_no=Case(LINKS, 7, nodes="id,is_steiner\np,0\nq,1\nr,0\ns,1\n"),
    neither_yes_nor_no=Case(
        LINKS,
        57,
        nodes="id,terminal\np,yes\nq,yes\nr,tbd\ns,no\n",
        warns="tbd",
        settled={"--ignore-field terminal": 57},
    ),
    demands=Case(
        LINKS,
        57,
        nodes="id,demand\np,0\nq,5\nr,0\ns,\n",
        warns="demand",
        settled={"--destinations p,q": 3},
    ),
    two_marked_sources=Case(
        "id,x,y,is_source\na,0,0,0\nb,3,0,1\nc,9,0,1\n",
        9,
    ),
    no_yes_at_all=Case(
        LINKS, 57, nodes="id,terminal\np,no\nq,no\nr,no\ns,no\n", warns="no destination"
    ),
    terminals_of_the_graph=Case(
        gml([""] * 4, PATH, "terminals 0 terminals 1"),
        57,
        warns="terminals",
        settled={"--terminals 0,1": 3, "--ignore-field terminals": 57},
    ),
    source_of_the_data=Case(gml([""] * 4, PATH, 'Source "a survey"'), 57),
    sink_first=Case(
        line("id,kind", "a,sink", "b,", "c,", "d,"),
        21,
        warns="sink",
        settled={"--source a --destinations b": 1},
    ),
    sink_last=Case(
        line("id,role", "a,", "b,", "c,sink", "d,"), 5, warns="sink", settled={"--source a": 5}
    ),
    sink_as_the_flags_source=Case(
        line("id,role", "a,", "b,", "c,", "d,sink"),
        21,
        "--source d",
        warns="no destination",
        settled={"--destinations all": 21},
    ),
    only_relays=Case(
        line("id,role", "a,source", "b,relay", "c,relay", "d,relay"),
        21,
        warns="no destination",
        settled={"--destinations b": 1},
    ),
    only_the_source=Case(LINKS, 0, "--source p --destinations p", warns="no destinations"),
    lone_stp_terminal=Case(
        "SECTION Graph\nNodes 2\nE 1 2 5\nEND\nSECTION Terminals\nT 1\nEND\nEOF\n",
        0,
        warns="no destinations",
        settled={"--destinations 2": 5},
    ),
)
def test_roles(case):
    case.check()


@cases(
    stray=Case(LINKS, 57, "--destinations r,s", warns="source", settled={"--source r": 50}),
    isolated=Case(
        LINKS,
        50,
        "--destinations r,s",
        nodes="id,label\nz,\np,\nq,\nr,\ns,\n",
        warns="source",
        settled={"--source q": 54},
    ),
    stray_by_roles=Case(
        typed("relay", "relay", "terminal", "terminal", field="role"),
        57,
        warns="source",
        settled={"--source 2": 50},
    ),
    among_the_destinations=Case(LINKS, 7, "--destinations r,p"),
    named_like_one=Case(line("id", "gateway", "b", "c", "d"), 5, "--destinations c"),
    another_named_like_one=Case(
        line("id", "a", "b", "Gateway", "d"), 21, warns="Gateway", settled={"--source Gateway": 16}
    ),
    a_hub=Case(
        line("id,device type", "a,lamp", "b,lamp", "c,hub", "d,lamp"),
        21,
        warns="gateway",
        settled={"--source c": 16},
    ),
    terminals=Case(LINKS, 54, "--terminals s,q"),
)
def test_the_default_source(case):
    case.check()


SHIFTED = gml([f'label "{k}"' for k in range(1, 5)], PATH)


@cases(
    id_or_label=Case(
        SHIFTED, 4, "--terminals 1,2", warns="label", settled={"--names label": 3, "--names id": 4}
    ),
    only_labels_fit=Case(
        SHIFTED, 50, "--terminals 3,4", warns="label", settled={"--names label": 50}
    ),
    labels_equal_ids=Case(gml([f'label "{k}"' for k in range(4)], PATH), 4, "--terminals 1,2"),
    floats=Case("u,v,cost\n10.0,11,3\n11.0,12,4\n10,12.00,9\n", 7, "--terminals 10,12"),
    floats_with_commas=Case("from;to;cost\n1;2,0;3\n2;3,0;4\n", 7),
    floats_beside_a_list=Case(
        "from,to,cost\n1.0,2.0,3\n2.0,3.0,4\n", 7, nodes="id,x,y\n1,0,0\n2,0,1\n3,1,1\n"
    ),
    float_in_a_flag=Case("from,to,cost\n1.0,2.0,3\n2.0,3.0,4\n", 4, "--terminals 2,3"),
    floats_in_json=Case(
        '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1.0, "target": 2.0, "cost": 6}]}', 6
    ),
    section_numbers=Case(
        "from,to,cost\n1,1.0,3\n1.0,1.1,4\n1.1,1.10,5\n",
        12,
        warns="different nodes",
        settled={"--link-ends id": 12},
    ),
    letter_case=Case(
        "from,to,cost\na,Ulm,3\nulm,b,4\na,b,9\n",
        16,
        warns="different nodes",
        settled={"--link-ends id": 16},
    ),
    letter_case_beyond_ascii=Case(
        "from,to,cost\na,KÖLN,3\nKöln,b,4\na,b,9\n", 16, warns="different nodes"
    ),
    linked_spellings=Case("from,to,cost\n1,1.0,3\n1.0,2.0,4\n", 7, warns="different nodes"),
    exponents_from_excel=Case("from,to,cost\n1,2E+00,3\n2,3,4\n1,3,9\n", 7),
    exponents_from_r=Case("from,to,cost\n1,100000,3\n1e+05,2,4\n1,2,9\n", 7),
    two_fields_fit_the_links=Case(
        "from,to,cost\n1,2,3\n2,3,4\n",
        3,
        nodes="id,site_no,role\n1,3,source\n2,2,destination\n3,1,\n",
        warns="site_no",
        settled={"--node-field id=site_no": 4},
    ),
    accents=Case("from,to,cost\nx,Cre\u0301teil,3\nCr\u00e9teil,y,4\nx,y,9\n", 7),
    accents_in_a_flag=Case(
        line("id", "a", "\u1112\u1161\u11ab", "c", "d"), 1, "--terminals a,\ud55c"
    ),
    accents_in_a_list=Case(line("id", "a", "\u00e5", "a\u030a", "d"), 21, warns="spelling"),
    index=Case(
        line("", 0, 1, 2, 3),
        4,
        "--terminals 1,2",
        warns="index column",
        settled={"--node-field id=index": 4, "--node-field id=none": 1},
    ),
    index_of_names=Case(line("Unnamed: 0", "p", "q", "r", "s"), 4, "--terminals q,r"),
    index_that_links_name=Case(
        "from,to,cost\n1,2,3\n2,3,4\n",
        4,
        "--terminals r,s",
        nodes=line(",name", "0,p", "1,q", "2,r", "3,s"),
    ),
    unknown_first_column=Case(
        line("FID", 0, 1, 2, 3),
        1,
        "--terminals 1,2",
        warns="FID",
        settled={"--node-field id=FID": 4},
    ),
    ids_that_links_name=Case(LINKS, 57, nodes=line("code,name", "p,A", "q,B", "r,C", "s,D")),
    links_by_label=Case(LINKS, 4, "--terminals 2,r", nodes="id,name\n1,p\n2,q\n3,r\n4,s\n"),
    device_is_a_kind=Case(
        line("name,device", "a,pi", "b,pi", "c,pi", "d,pi"), 1, "--terminals a,b"
    ),
    osmid=Case(
        "u,v,key,osmid,oneway,length\n71,72,0,9,True,3\n72,73,0,9,False,4\n73,72,0,9,False,4\n",
        7,
        nodes="osmid,y,x,street_count\n71,48.1,11.5,1\n72,48.2,11.5,2\n73,48.3,11.5,1\n",
    ),
    hash=Case(
        line("id", "a", "b", "c", "#4 well"),
        21,
        warns="#4 well",
        settled={"--hash name": 21, "--hash comment": 5},
    ),
    hash_at_both_ends=Case("from,to,cost\na,#1,3\n#1,b,4\na,b,9\n", 7),
    hash_with_quotes=Case('id,room,x,y\n#1,"Hall, east",0,0\n#2,yard,3,0\n', 9),
    comments=Case('id,x,y\n#surveyed in May, by "us\na,0,0\n# b,9,9\nc,2,0\n', 4),
)
def test_names(case):
    case.check()


def test_terminals_exclude_the_flags_that_they_stand_for():
    assert (
        "excludes"
        in run("solve", write(LINKS), "--terminals", "p,q", "--source", "r", code=2).stderr
    )


def test_an_id_keeps_its_spelling_in_the_result():
    result = solve(write("from,to,cost\nCre\u0301teil,1.0,3\n"))
    assert result["tree"] == [{"from": "Cre\u0301teil", "to": "1.0", "edge": 1}]


def test_pictures_and_pages_show_labels_where_the_summary_does():
    network = write(gml(['label "Ulm"', 'label "<b>Aalen"', 'label "Hof"'], PATH[:2]))
    summary = run(
        "solve", network, "--wireless", "--html", "page", "--svg", "tree", "--explain"
    ).stdout
    assert "0 (Ulm) > 1 (<b>Aalen) > 2 (Hof)" in summary and "source 0 (Ulm)" in summary
    page = Path("page").read_text()
    assert "0 (Ulm) › 1 (&#60;b&#62;Aalen) › 2 (Hof)" in page and "<b>Aalen" not in page
    assert "2 (Hof): destination; receives from 1 (&#60;b&#62;Aalen)" in Path("tree").read_text()
    assert json.loads(run("inspect", network, "--json", "-").stdout)["source"] == "0"
