"""What costs what: numbers, units, rates, and the fields that are skipped."""
import math

import pytest

from harness import run, write
from reading import Case, cases, gml


def chain(*costs, header="cost", between=","):
    rows = [["from", "to", header]] + [[f"n{k}", f"n{k + 1}", cost] for k, cost in enumerate(costs)]
    quoted = [[f'"{cell}"' if between in cell else cell for cell in row] for row in rows]
    return "".join(between.join(row) + "\n" for row in quoted)


def doubtful(text, optimum, by_point, by_comma):
    return Case(
        text,
        optimum,
        warns="thousands",
        settled={"--decimal-mark point": by_point, "--decimal-mark comma": by_comma},
    )


@cases(
    commas=Case(chain("1,234,567", "1,200", "50"), 1235817),
    points=Case(chain("1.234.567", "1.200", "50", between=";"), 1235817),
    both=Case(chain("1,460.50", "2,000"), 3460.5),
    both_the_other_way=Case(chain("1.460,50", "2.000", between="\t"), 3460.5),
    spaces=Case(chain("1 200", "2\u202f300,5", "1\u00a0000", between=";"), 4500.5),
    apostrophes=Case(chain("1'200", "2’300.50"), 3500.5),
    lakhs=Case(chain("1,20,000", "5"), 120005),
    point_or_thousands=doubtful(chain("3.500", "800"), 803.5, 803.5, 4300),
    between_tabs=doubtful(chain("3.512", "1.251", between="\t"), 4.763, 4.763, 4763),
    between_bars=doubtful(chain("3,500", "800", between="|"), 4300, 4300, 803.5),
    between_semicolons=doubtful(chain("3.500", "800", between=";"), 4300, 803.5, 4300),
    comma_between_semicolons=doubtful(chain("3,500", "800", between=";"), 803.5, 4300, 803.5),
    three_decimals=Case(chain("3.512", "1.251"), 4.763),
    shortest_forms=Case(chain("1.125", "2"), 3.125),
    three_decimals_by_another=Case(chain("3.500", "0.25", "8", between="\t"), 11.75),
    three_decimals_in_json=Case(
        '{"links": [{"source": 1, "target": 2, "cost": 1.125},'
        ' {"source": 2, "target": 3, "cost": 800}]}',
        801.125,
    ),
    coordinates=Case("id\tx\ty\na\t1.125\t2.125\nb\t4.125\t6.125\n", 25),
    dollars=Case(chain("$1,460", "$ 40"), 1500),
    euros=Case(chain("1.460,50 €", "€ 39,50", "EUR 100", "200,- €", between=";"), 1800),
    euros_in_thousands=doubtful(chain("1.460 €", "40 €", between="\t"), 1500, 41.46, 1500),
    currency_in_gml=Case(gml(["", ""], [(0, 1, 'cost "£2,500.25"')]), 2500.25),
    infinite_is_no_link=Case("from,to,cost\na,b,inf\na,c,2\nc,b,3\n", 5),
)
def test_numbers(case):
    case.check()


TIMED = "from,to,cost,{}\na,b,1,{}\nb,c,1,{}\na,c,9,{}\n"
FORWARDING = "id,{}\na,0\nb,{}\nc,0\n"


@cases(
    row_of_units=Case("from;to;length;delay\n;;[km];(ms)\na;b;2,5;1\n", 2.5),
    row_of_units_that_differ=Case("id,x,y,z\n-,m,m,cm\na,0,0,0\nb,3,0,400\n", 25),
    axes_differ=Case(
        "id,x_km,y_m\na,0,0\nb,3,4000\n", 25, warns="units", settled={"--units m": 25e6}
    ),
    units_in_cells=Case(chain("1.5 km", "500 m", "2km", header="length"), 4),
    a_column_of_units=Case("from,to,length,unit\na,b,4,km\nb,c,300,m\n", 4.3),
    a_column_of_units_for_another=Case("from,to,length,cost,unit\na,b,4,3,km\nb,c,300,4,m\n", 7),
    a_column_of_units_for_all_axes=Case("id,x,y,unit\na,0,0,m\nb,3,4,km\n", 25e6),
    cells_as_they_are=Case(chain("5 km", "200 m"), 205, "--field-unit cost=none"),
    a_formula_keeps_its_units=Case(
        TIMED.format("wire (us),queue (ms)", "100,1", "100,1", "100,1"),
        9,
        "--terminals a,c --max-delay 3000 --units us --delay-field 'wire + 2 * queue'",
    ),
    a_column_of_departments=Case("from,to,length,unit\na,b,4,sales\n", 4),
    times_differ_in_cells=Case(
        TIMED.format("delay", "500us", "1ms", "1ms"),
        2,
        "--terminals a,c --max-delay 1600",
        warns="unit",
        settled={"--units us": 2},
    ),
    a_second_delay=Case(
        TIMED.format("delay,queue_delay", "1,9", "1,9", "1,0"),
        2,
        "--terminals a,c --max-delay 5",
        warns="queue_delay",
        settled={"--delay-field delay+queue_delay": 9},
    ),
    a_cell_lacks_its_unit=Case(
        chain("1.5 km", "2", header="length"),
        3.5,
        warns="unit",
        settled={"--field-unit length=m": 1502},
    ),
    times_differ=Case(
        TIMED.format("latency_ms", 2, 2, 1),
        2,
        "--terminals a,c --max-delay 5",
        nodes=FORWARDING.format("delay [µs]", 900),
        warns="unit",
        settled={"--units ms": 2},
    ),
    times_differ_and_bind=Case(
        TIMED.format("delay (us)", 2000, 2000, 1000),
        9,
        "--terminals a,c --max-delay 4.5 --units ms",
        nodes=FORWARDING.format("delay (s)", 0.001),
    ),
    deadline_in_seconds=Case(
        TIMED.format("delay (ms)", 20, 20, 10),
        2,
        "--terminals a,c",
        nodes="id,deadline (s)\na,\nb,NaN\nc,0.04\n",
    ),
    unread_time=Case(
        TIMED.format("rtt (ms)", 9, 9, 1),
        2,
        "--terminals a,c --max-delay 5",
        nodes=FORWARDING.format("delay", 1),
        warns="rtt",
        settled={"--delay-field rtt": 9},
    ),
    time_as_forwarding_delay=Case(
        TIMED.format("delay", 2, 2, 1),
        9,
        "--terminals a,c --max-delay 5",
        nodes=FORWARDING.format("time", 30),
        warns="time",
        settled={"--ignore-field time": 2},
    ),
    dbm=Case("from,to,tx_power_dBm\ns,a,-10\na,t,0\ns,t,3\n", 1.1, "--wireless --terminals s,t"),
    dbm_in_cells=Case("from,to,power\ns,a,20 dBm\na,t,5 mW\n", 105, "--wireless"),
    dbm_by_flag=Case("from,to,power\ns,t,-20\n", 0.01, "--wireless --field-unit power=dBm"),
    dbm_kept=Case("from,to,power (dBm)\ns,t,20\n", 20, "--wireless --field-unit power=none"),
    decibels=Case(
        "from,to,loss (dB)\ns,t,20\n",
        20,
        "--wireless --cost-field loss",
        warns="dB",
        settled={"--field-unit loss=dBm": 100},
    ),
    power_without_wireless=Case(
        "from,to,power\ns,a,3\ns,b,4\n", 7, warns="power", settled={"--wireless": 4}
    ),
    percent=Case(
        "id,x,y,reliability\na,0,0,100%\nb,1,0,90 %\nc,2,0,\n",
        4,
        "--terminals a,c --min-reliability 0.95",
    ),
    unknown_reliability=Case(
        "id,x,y,uptime\na,0,0,1\nb,1,0,.9\nc,2,0,1\n",
        2,
        "--terminals a,c --min-reliability 0.95",
        warns="reliability",
        settled={"--node-field reliability=uptime": 4},
    ),
)
def test_units(case):
    case.check()


def rated(header):
    return f"from,to,{header}\na,b,2000,10\nb,c,1000,20\na,c,9000,5\n"


@cases(
    per_km=Case(rated("length_m,cost_per_km"), 40),
    in_brackets=Case(rated("Distance (m),Price (EUR/km)"), 40),
    currency_alone=Case(rated("length [m],€/km"), 40),
    in_other_words=Case(rated("length (m),Cost per route km and year"), 40),
    rate_in_front=Case(rated("length (m),per_km_cost"), 40),
    called_a_rate=Case(rated("length (m),Rate [EUR km-1]"), 40),
    in_german=Case(rated("Länge (m),Kosten pro km"), 40),
    with_only_its_unit=Case(
        rated("length_m,cost_km"),
        15,
        warns="rate",
        settled={"--cost-field 'cost_km * length_m'": 40},
    ),
    per_hundred=Case(rated("length (m),cost per 100 m"), 400),
    in_a_row_of_units=Case("from,to,length,cost\n,,m,$/km\na,b,2000,10\n", 20),
    with_a_currency_below=Case(
        "from,to,length,cost/km,remark\n,,m,$,checked\na,b,2000,10,new\n", 20
    ),
    length_without_unit=Case(
        rated("length,cost/km"),
        40000,
        warns="cost/km",
        settled={"--cost-field 'cost/km * length'": 40000, "--cost-field cost/km": 15},
    ),
    no_length=Case(
        rated("span,cost/km"), 15, warns="cost/km", settled={"--cost-field cost/km": 15}
    ),
    perhaps_a_rate=Case(
        rated("length,unit cost"),
        15,
        warns="rate",
        settled={"--cost-field 'unit cost*length'": 40000},
    ),
    per_month=Case(rated("length,cost per month"), 15),
    beside_the_whole=Case("from,to,km,cost/km,cost\na,b,2,10,25\n", 25),
    beside_a_fixed_part=Case(
        "from,to,km,cost/km,fixed cost\na,b,2,10,7\n",
        7,
        warns="cost/km",
        settled={"--cost-field 'fixed cost + cost/km * km'": 27},
    ),
    beside_a_fee=Case(
        "from,to,km,cost/km,fee\na,b,2,10,7\n",
        20,
        warns="'cost/km * km'",
        settled={"--cost-field 'cost/km * km'": 20},
    ),
    delay_per_km=Case(
        "from,to,cost,km,delay (us/km)\na,b,1,9,5\nb,c,1,9,5\na,c,9,9,5\n",
        9,
        "--terminals a,c --max-delay 50",
    ),
)
def test_rates(case):
    case.check()


CORNERS = ["x 0 y 0", "x 3 y 0", "x 3 y 4"]
TRIANGLE = [(0, 1, ""), (1, 2, ""), (0, 2, "")]
DEGREE = 6371.0088 * math.pi / 180


@cases(
    nested_in_gml=Case(gml(["", ""], [(0, 1, "data [ weight 6 ] graphics [ width 2 w 9 ]")]), 6),
    nested_in_json=Case(
        '{"nodes": ["a", "b"],'
        ' "links": [{"source": "a", "target": "b", "cost": {"value": 6, "currency": "EUR"}}]}',
        6,
    ),
    nested_in_a_cell=Case("source,target,attributes\na,b,\"{'kind': 'fibre', 'weight': 6}\"\n", 6),
    nested_by_flag=Case(
        gml(["", ""], [(0, 1, "weight 2 fibre [ price 6 ]")]), 6, "--cost-field fibre.price"
    ),
    other_number=Case(
        gml(["", ""], [(0, 1, "toll 6")]),
        1,
        warns="toll",
        settled={"--cost-field toll": 6, "--cost-field none": 1},
    ),
    other_number_in_a_table=Case(
        "from,to,toll\na,b,6\n", 1, warns="toll", settled={"--cost-field toll": 6}
    ),
    only_names_of_links=Case(",id,from,to,key,colour\n0,7,a,b,1,red\n", 1),
    weight_or_length=Case(
        "from,to,weight,length\na,b,1,6\n", 1, warns="length", settled={"--cost-field length": 6}
    ),
    a_price_beside_the_length=Case(
        "from,to,length,Build price\na,b,1,6\n",
        1,
        warns="Build price",
        settled={"--cost-field 'build price'": 6},
    ),
    money_beside_the_length=Case(
        "from,to,length,MRC\na,b,1,$6\n", 1, warns="MRC", settled={"--cost-field MRC": 6}
    ),
    weight_of_a_font=Case(gml(["", ""], [(0, 1, "font [ weight 400 ]")]), 1),
    weight_as_a_label=Case(
        gml(["", ""], [(0, 1, 'label "6"')]), 1, warns="label", settled={"--cost-field label": 6}
    ),
    weight_given_twice=Case(gml(["", ""], [(0, 1, "weight 6 weight 2")]), 1, warns="weight"),
    blank_cost_beside_a_weight=Case(gml(["", ""], [(0, 1, "weight 6 cost NAN")]), 6),
    unlinked_node_without_a_place=Case(
        gml(CORNERS + [""], TRIANGLE), 7, "--cost-field distance --terminals 0,1,2"
    ),
    degrees_by_their_look=Case(
        "X,Y\n11.5,48.1\n11.5,48.6\n",
        0.25,
        warns="degrees",
        settled={"--node-field longitude=X,latitude=Y": (DEGREE / 2) ** 2},
    ),
    blank_pair=Case("id,x,y,lat,lon\na,0,0,,\nb,3,0,,\n", 9),
    depth=Case(
        "id,x,y,depth\na,0,0,0\nb,3,0,4\n", 9, warns="depth", settled={"--ignore-field depth": 9}
    ),
    name_with_a_comma=Case(
        'from,to,cost,"link, status"\na,b,6,down\n',
        6,
        warns="""'"link, status"'""",
        settled={"""--ignore-field '"link, status"'""": 6},
    ),
    blocked=Case("from,to,cost,is_blocked\na,b,6,TRUE\n", 6, warns="is_blocked"),
    totals_of_links=Case("from,to,cost\na,b,6\nb,c,1\nTotal,,7\n", 7),
    totals_of_nodes=Case("id,x,y\na,1,0\nb,4,0\nTotal,5,0\n", 9, warns="totals"),
    cost_centre=Case("from,to,cost center,power,length\na,b,4711,line,6\n", 6),
    beside_coordinates=Case(
        gml(CORNERS, TRIANGLE), 2, warns="distance", settled={"--cost-field distance": 7}
    ),
    great_circle=Case(
        "from,to\na,b\n",
        2 * DEGREE,
        "--cost-field distance",
        nodes="id,lat,lon\na,0,179\nb,0,-179\n",
    ),
    delay_by_distance=Case(
        gml(CORNERS, [(0, 1, "cost 1"), (1, 2, "cost 1"), (0, 2, "cost 9")]),
        9,
        "--terminals 0,2 --delay-field 'distance * 2' --max-delay 12",
    ),
    distance_in_stp=Case(
        "SECTION Graph\nNodes 2\nE 1 2 9\nEND\nSECTION Coordinates\nDD 1 0 0\nDD 2 3 4\nEND\nEOF\n",
        5,
        "--cost-field distance",
    ),
    prize=Case(
        gml(["", "revenue 4"], [(0, 1, "cost 6")]),
        6,
        warns="prize",
        settled={"--ignore-field revenue": 6},
    ),
    node_cost=Case(
        "from,to,cost\na,b,6\n",
        11,
        nodes="id,Site cost\na,0\nb,$5\n",
    ),
    node_costs_of_zero=Case("from,to,cost\na,b,6\n", 6, nodes="id,cost,prize\na,0,\nb,0.0,0\n"),
    own_range=Case(
        "id,x,y,range\na,0,0,1\nb,3,0,1\n", 9, warns="range", settled={"--ignore-field range": 9}
    ),
    out_of_service=Case(
        "from,to,cost,status\na,b,6,down\n", 6, warns="down", settled={"--ignore-field status": 6}
    ),
    height=Case(
        "id,x,y,altitude\na,0,0,0\nb,3,0,4\n",
        25,
        warns="altitude",
        settled={"--ignore-field altitude": 9},
    ),
    both_pairs=Case(
        "id,x,y,lat,lon\na,0,0,0,0\nb,3,0,0,1\n",
        DEGREE**2,
        warns="x and y",
        settled={"--node-field x=x": 9},
    ),
    degrees_of_osmnx=Case(
        "osmid,y,x\n7,0,0\n8,0,1\n",
        1,
        warns="degrees",
        settled={"--node-field longitude=x,latitude=y": DEGREE**2},
    ),
    own_names=Case(
        "Knoten;Ost;Nord\np;0;0\nq;3;4\n",
        25,
        "--node-field id=Knoten,x=Ost --node-field y=Nord --source q",
    ),
)
def test_fields(case):
    case.check()


@cases(
    timestamps=Case(
        "id,x,y,time,start,end,2024\na,0,0,2024-05-01 12:30,May,June,1\nb,1,1,12:31,May,,2\n", 2
    ),
    epoch=Case(
        "id,x,y,time\na,0,0,1714566600\nb,1,1,1714566660\n",
        2,
        "--delay-field distance --max-delay 2",
    ),
    faulty_delays=Case("from,to,cost,delay\na,b,1,n/a\nb,c,1,fast\n", 2),
    faulty_reliabilities=Case("id,x,y,q\na,0,0,7\nb,1,1,high\n", 2, "--max-hops 1"),
    faulty_coordinates=Case("from,to,cost\na,b,6\n", 6, nodes="id,x,y\na,0,unknown\nb,NaN,1\n"),
    marks_of_unused_fields=Case("from;to;cost;firmware\na;b;1,5;2.1\n", 1.5),
    twice_an_unused_field=Case("id,x,y,time,Time,name,name\na,0,0,1,2,p,q\nb,1,1,1,2,r,s\n", 2),
    not_a_number=Case(
        '{"nodes": [{"id": "a", "rssi": -Infinity, "delay": NaN}, {"id": "NaN"}],'
        ' "links": [{"source": "a", "target": "NaN", "cost": 6}]}',
        6,
    ),
    not_a_number_in_gml=Case(gml(["delay NAN load +INF", ""], [(0, 1, "cost 6")]), 6),
)
def test_an_unused_field_is_never_fatal(case):
    case.check()


def test_sweep_warns_of_a_second_delay():
    done = run("sweep", write("from,to,cost,delay,queue delay\na,b,1,2,3\n"), "--strict", code=2)
    assert "queue delay" in done.stderr


def test_convert_warns_of_delays_that_it_loses():
    done = run("convert", write("from,to,cost,delay\na,b,1,2\nb,c,1,fast\n"), "--quiet")
    assert "input:3" in done.stderr and "skipped the links' delays" in done.stderr


@pytest.mark.parametrize(
    "text, flags, message",
    [
        (
            "from,to,cost,delay\na,b,1,2\nb,c,1,fast\n",
            ["--max-delay", 3],
            "input:3: the delay must be a finite number",
        ),
        (chain("1", "NaN"), [], "input:3: this link has no 'cost'"),
        (chain("$1", "2 €"), [], "input:3: the cost is in EUR here and in USD elsewhere"),
        ("from,to,cost,currency\na,b,1,USD\nb,c,1,JPY\n", [], "input:3: the cost is in JPY here"),
        (chain("1.5", "2,5", between=";"), [], "input:3: the numbers in 'cost' are ambiguous"),
        (chain("1,2,3"), [], "not '1,2,3'"),
        (chain("12 apples"), [], "not '12 apples'"),
        (chain("-3", header="power"), ["--wireless"], "--field-unit NAME=dBm"),
        (
            "id,x,y,q\na,0,0,1\nb,1,1,95\n",
            ["--min-reliability", 0.5],
            "input:3: the reliability must be",
        ),
        ("from,to,duct cost,cable cost\na,b,1,2\n", [], "--cost-field"),
        (chain("1"), ["--cost-field", "distance"], "no coordinates"),
        (chain("1"), ["--ignore-field", "colour"], "no field 'colour'"),
        (chain("1"), ["--link-field", "colour=cost"], "no meaning 'colour'"),
        (chain("1"), ["--units", "apples"], "--units takes"),
    ],
)
def test_a_fault_in_a_field_in_use_is_an_error(text, flags, message):
    assert message in run("solve", write(text), *flags, code=2).stderr
