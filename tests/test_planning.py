"""Several sources, prizes, node costs, leaves, links that fail and radios, as users state them.

Each optimum is small enough to check by hand.
"""
import json
import shlex
import subprocess

import networkx as nx
import pytest

from harness import INSTANCES, generate, run, solve, write
from reading import Case, cases

STREET = "from,to,cost\np,a,2\na,b,8\nb,c,1\nc,q,3\n"
TOWN = ("id,role,cost,prize\ng1,source,3,\ng2,source,20,\nj,relay,1,\na,,,10\nb,,2,1\n"
        "c,destination,4,\n\nfrom,to,cost\ng1,j,2\nj,a,2\nj,b,4\na,c,1\ng2,c,1\nj,c,6\n")
LOSSY = "from,to,cost,pdr\ns,a,1,0.9\na,t,1,0.9\ns,t,5,0.95\n"
# With a sensitivity of -90 dBm, s needs -10 dBm for a and 0 dBm for t, and a needs -20 dBm for t.
SURVEY = "from,to,tx_power_dbm,rssi_dbm\ns,a,0,-80\na,s,0,-80\na,t,5,-65\ns,t,0,-90\nt,s,0,\n"
LINE = "id,x,y\ns,0,0\na,10,0\nt,20,0\n"
LEVELS = ("--sensitivity", -90, "--power-levels", "-25,-15,-10,-7,-5,-3,-1,0")


def prized(header):
    return f"id,role,{header}\np,source,\na,,5\nb,,3\nc,,4\nq,,\n"


@cases(
    sources_by_flag=Case(STREET, 6, "--sources p,q"),
    sources_by_role=Case(STREET, 6, nodes="id,role\np,gateway\na,\nb,\nc,\nq,source\n"),
    one_of_the_files_sources=Case(
        STREET, 14, "--source q", nodes="id,role\np,source\na,\nb,\nc,\nq,source\n"),
    two_devices_like_sources=Case(
        STREET, 14, nodes="id,type\np,gateway\na,\nb,\nc,\nq,gateway\n", warns="gateway",
        settled={"--node-field role=type": 6}),
    a_source_too_dear_to_open=Case(
        STREET, 12, "--sources p,q --destinations a,b,c", nodes="id,cost\np,1\na,\nb,\nc,\nq,9\n"),
    prizes=Case(STREET, 9, nodes=prized("prize")),
    a_prize_that_is_required=Case(STREET, 11, "--destinations b", nodes=prized("prize")),
    what_may_be_a_prize=Case(
        STREET, 14, nodes=prized("revenue"), warns="revenue",
        settled={"--node-field prize=revenue": 9, "--ignore-field revenue": 14}),
    what_may_be_a_cost=Case(
        STREET, 14, nodes=prized("weight"), warns="weight",
        settled={"--node-field cost=weight": 26}),
    prizes_with_no_source=Case(STREET, 6, nodes="id,prize\np,\na,5\nb,3\nc,4\nq,\n"),
    a_limit_with_no_source=Case(
        STREET, 6, "--max-hops 1", nodes="id,prize\np,\na,5\nb,3\nc,4\nq,\n", warns="any node",
        settled={"--source p": 9}),
    a_prize_out_of_reach=Case(
        STREET, 40, "--max-hops 2", nodes="id,role,prize\np,source,\na,,\nb,,50\nc,,30\nq,,\n"),
    all_at_once=Case(TOWN, 14),
    as_leaves=Case(TOWN, 19, "--leaf-destinations"),
    by_radio=Case(TOWN, 17, "--wireless --leaf-destinations"),
    links_that_fail=Case(LOSSY, 5, "--terminals s,t --min-reliability 0.85"),
    exactly_reliable_enough=Case(LOSSY, 2, "--terminals s,t --min-reliability 0.81"),
    links_and_nodes_that_fail=Case(
        LOSSY, 5, "--terminals s,t --min-reliability 0.81", nodes="id,q\ns,1\na,0.99\nt,1\n"),
    a_named_reliability=Case(
        LOSSY.replace("pdr", "ok"), 5,
        "--terminals s,t --min-reliability 0.85 --reliability-field ok"),
    reliability_by_direction=Case(
        "from,to,cost,pdr\ns,t,1,50%\nt,s,1,99%\ns,t,7,99%\n", 1, "--min-reliability 0.9",
        warns="in reverse", settled={"--direction one-way": 7}),
    a_dead_link=Case("from,to,cost,pdr\ns,t,1,0\ns,t,7,0.5\n", 1, warns="is 0",
                     settled={"--min-reliability 0.1": 7}),
    a_blank_reliability=Case(LOSSY.replace("0.95", ""), 5, "--terminals s,t --min-reliability 0.99",
                             warns="blank"),
    levels=Case(LINE, 300, "--power-levels 150,350"),
    levels_that_favour_one_hop=Case(LINE, 400, "--power-levels 400,250"),
    levels_in_the_files_unit=Case("from,to,power_dbm\ns,a,-3\na,t,7\n", 11, "--power-levels 0,10"),
    levels_in_another_unit=Case(
        "from,to,power (W)\ns,a,0.001\na,t,0.005\n", 11, "--power-levels 0,10dBm"),
    levels_with_a_unit_of_their_own=Case(
        "from,to,power\ns,a,1\na,t,5\n", 11, "--power-levels 0,10dBm", warns="no unit",
        settled={"--field-unit power=mW": 11}),
    a_survey=Case(SURVEY, 0.11, "--sensitivity -90"),
    a_survey_with_levels=Case(SURVEY, 0.2, "--sensitivity -90dBm --power-levels -10,0"),
    a_survey_at_one_power=Case(
        "from,to,rssi\ns,t,-70\nt,s,-60\n", 0.1, "--sensitivity -90 --tx-power 10"),
    a_survey_in_milliwatts=Case(
        "from,to,tx power (mW),rssi\ns,t,10,-70\nt,s,10,-60\n", 0.1, "--sensitivity -90"),
    a_sensitivity_for_each_receiver=Case(
        SURVEY, 0.2, "--sensitivity -90", nodes="id,sensitivity\ns,\na,\nt,-80\n"),
    a_survey_of_one_direction=Case(
        "from,to,tx_power,rssi\ns,a,0,-80\nt,a,0,-70\ns,t,0,-90\n", 0.11, "--sensitivity -90",
        warns="both ways", settled={"--direction one-way": 1}),
    a_survey_with_no_sensitivity=Case(
        "from,to,power,rssi\ns,t,3,-80\n", 3, "--wireless", warns="rssi",
        settled={"--ignore-field rssi": 3}),
    a_sensitivity_for_the_way_back=Case(
        "from,to,tx_power,rssi\nt,s,0,-80\n", 1, "--source s --direction two-way --sensitivity -90",
        nodes="id,sensitivity\ns,-100\nt,-80\n"),
    repeated_samples=Case(SURVEY + "a,t,5,-85\n", 0.11, "--sensitivity -90", warns="earlier row"),
    both_ways_twice=Case(
        SURVEY, 0.11, "--sensitivity -90 --direction two-way", warns="earlier row"),
    a_prize_in_another_unit=Case(
        "id,prize (W)\ns,\nt,2\n\nfrom,to,power (mW)\ns,t,500\n", 500, "--wireless"),
    a_prize_beside_levels_in_another_unit=Case(
        "id,prize\ns,\nt,2\n\nfrom,to,power (mW)\ns,t,500\n", 0.002, "--power-levels 0.5,1W"),
    a_cost_in_another_currency=Case(
        "id,cost (kEUR)\ns,\nt,2\n\nfrom,to,cost (EUR)\ns,t,500\n", 502, warns="as it is",
        settled={"--field-unit 'cost (kEUR)=none'": 502}),
    prizes_that_are_no_numbers=Case(
        "id,prize\ns,\nt,2k\n\nfrom,to,cost\ns,t,9000\n", 9000, warns="'2k'",
        settled={"--ignore-field prize": 9000}),
    a_customer_with_a_prize=Case(
        "id,role,prize\ns,source,\nt,customer,2\n\nfrom,to,cost\ns,t,5\n", 5, warns="required"),
    a_terminal_with_a_cost_and_no_source=Case(
        "SECTION Graph\nNodes 2\nE 1 2 5\nEND\nSECTION Terminals\nT 1\nTP 2 3\nEND\n"
        "SECTION NodeWeights\nNW 7\nNW 0\nEND\nEOF\n", 3, warns="no source"),
    path_loss_in_kilometres=Case(
        "id,x (km),y (km)\ns,0,0\nt,0.1,0\n", 0.1,
        "--sensitivity -90 --path-loss 60 --reference-distance 10"),
    path_loss=Case(LINE, 0.02, "--sensitivity -90 --path-loss 40 --kappa 3"),
    path_loss_from_ten_metres=Case(
        LINE, 0.2, "--sensitivity -90 --path-loss 70 --kappa 3 --reference-distance 10 "
        "--power-levels -10,0 --max-range 15"),
    # A thousandth of a degree is 111.195 m.
    path_loss_on_a_map=Case(
        "id,lat,lon\ns,0,0\nt,0.001,0\n", 111.19508 ** 2 / 1e5, "--sensitivity -90 --path-loss 40"),
)
def test_reading(case):
    case.check()
    arguments = ["input", *shlex.split(case.flags), *(["--nodes", "nodes"] if case.nodes else [])]
    run("convert", *arguments, "-o", "native.stp")
    assert solve("native.stp")["objective"] == pytest.approx(case.optimum, rel=1e-7)
    assert run("convert", "native.stp").stdout == open("native.stp").read()


@pytest.mark.parametrize("text, flags, message", [
    ("id,x,y,prize\na,0,0,\nb,1,0,-2\n", "", "input:3: the node's prize must not be negative"),
    ("id,x,y,cost\na,0,0,1\nb,1,0,much\n", "", "input:3: the node's cost must be a finite"),
    (LOSSY.replace("0.95", "95"), "--min-reliability 0.5", "input:4: the reliability must be"),
    (SURVEY.replace("-65", "65"), "--sensitivity -90", "input:4: the RSSI of 65 dBm is above"),
    (SURVEY.replace("-65", "0"), "--sensitivity -90", "input:4: an RSSI of 0"),
    (LINE, "--sensitivity -90 --path-loss -40", "is positive"),
    (SURVEY, "--sensitivity 90", "is negative, and this is 90"),
    (SURVEY, "--tx-power 0", "needs the receivers' --sensitivity"),
    ("from,to,rssi\ns,t,-70\n", "--sensitivity -90", "--tx-power"),
    (STREET, "--sensitivity -90", "a field with the RSSI"),
    (STREET, "--path-loss 40", "is for a layout"),
    (LINE, "--path-loss 40", "both --path-loss and --sensitivity"),
    (LINE, "--power-levels -5,0", "write -5dBm"),
    (LINE, "--power-levels 1,2km", "not '2km'"),
    (STREET, "--sources p,z", "z"),
    (TOWN, "--certificate proof.json", "does not cover prizes"),
    (LINE, "--power-levels 500 --certificate proof.json", "does not cover power levels"),
    (LINE, "--sources s,a --method cover-full", "does not cover several sources"),
    ("id,prize\np,1\na,1\n\nfrom,to\np,a\n", "--method cut-mtz", "does not cover an unrooted"),
    ("SECTION Graph\nNodes 2\nEND\nSECTION NodeWeights\nNW 4\nEND\nEOF\n", "",
     "input:4: the section has 1 NW lines for 2 nodes"),
    ("SECTION Graph\nNodes 2\nTP 1 3\nEND\nEOF\n", "", "input:3: TP belongs in SECTION Terminals"),
])
def test_refusals(text, flags, message):
    assert message in run("solve", write(text), *flags.split(), code=2).stderr


def test_the_result_is_in_the_users_terms():
    result = solve(write(TOWN))
    assert [(arc["from"], arc["to"], arc["edge"]) for arc in result["tree"]] == [
        ("g1", "j", 1), ("j", "a", 2), ("a", "c", 4)]
    assert result["skipped"] == ["b"]
    assert solve("input", "--max-hops", 1)["objective"] == 36
    assert "skipped" not in solve(write(STREET))


def test_an_unrooted_tree_may_be_one_node_or_none():
    links = "\nfrom,to,cost\na,b,9\n"
    alone = solve(write("id,prize\na,2\nb,3\n" + links))
    assert [alone[key] for key in ["objective", "root", "tree", "skipped"]] == [2, "b", [], ["a"]]
    none = solve(write("id,prize,cost\na,2,4\nb,3,4\n" + links))
    assert (none["objective"], none["skipped"], "root" in none) == (5, ["a", "b"], False)


@pytest.mark.parametrize("root, count, optimum", [
    ("", 2, 3), ("RootP 1\n", 3, 6), ("RootP 1\n", 2, 6)])
def test_the_files_of_the_dimacs_challenge(root, count, optimum):
    write("SECTION Graph\nNodes 3\nEdges 2\nE 1 2 3\nE 2 3 2\nEND\nSECTION Terminals\n"
          f"Terminals {count}\n{root}TP 2 4\nTP 3 5\nEND\n"
          "SECTION NodeWeights\nNW 0\nNW 1\nNW 0\nEND\nEOF\n")
    assert solve("input", "--strict")["objective"] == optimum


def test_graphs_that_networkx_writes():
    graph = nx.DiGraph()
    graph.add_nodes_from([("g", {"role": "source", "cost": 1}), ("h", {"role": "source"}),
                          ("a", {"prize": 9, "cost": 2}), ("b", {"prize": 1})])
    graph.add_edge("g", "a", cost=3, reliability=0.99)
    graph.add_edge("h", "a", cost=1, reliability=0.5)
    graph.add_edge("a", "b", cost=2, reliability=1.0)
    nx.write_gml(graph, "graph.gml")
    write(json.dumps(nx.node_link_data(graph)), "graph.json")
    for name in ["graph.gml", "graph.json"]:
        assert solve(name, "--strict")["objective"] == 4
        assert solve(name, "--strict", "--min-reliability", 0.9)["objective"] == 7


@pytest.mark.parametrize("text, flags, optimum", [
    (TOWN, "", 14), (TOWN, "--wireless --leaf-destinations", 17), (TOWN, "--max-hops 1", 36),
    ("id,prize\np,\na,5\nb,3\nc,4\nq,\n\n" + STREET, "", 6)])
@pytest.mark.parametrize("model", ["model.lp", "model.mps"])
def test_another_solver_finds_the_same_in_the_export(text, flags, optimum, model):
    run("export", write(text), *flags.split(), "-o", model)
    subprocess.run(["cbc", model, "-solve", "-solution", "found"], check=True, capture_output=True)
    assert float(open("found").readline().split()[-1]) == optimum
    assert f"costs {optimum}\n" in run("verify", "input", "found", *flags.split()).stdout


def test_a_sweep_ends_with_every_prize_missed():
    curve = solve(write(STREET), "--nodes", write(prized("prize").replace("4", "40"), "nodes"),
                  "--over", "hops", command="sweep")
    assert [(point["limit"], point["objective"]) for point in curve["points"]] == [
        (3, 11), (1, 45), (0, 48)]


def test_a_sweep_is_over_the_links_reliability():
    curve = solve(write(LOSSY), "--terminals", "s,t", command="sweep")
    assert [point["objective"] for point in curve["points"]] == [2, 5]
    assert [point["limit"] for point in curve["points"]] == pytest.approx([0.81, 0.95])


@pytest.mark.parametrize("flags, blocked_by, remedy", [
    ("--power-levels 50", ["power-levels"], "a higher power level, a path would serve a, t"),
    ("--leaf-destinations --max-range 15", ["leaf-destinations"], "relay, a path would serve t"),
    ("--leaf-destinations --max-range 15 --power-levels 50", ["leaf-destinations", "power-levels"],
     "if destinations could relay too, a path would serve t"),
])
def test_an_infeasible_problem_says_why(flags, blocked_by, remedy):
    assert solve(write(LINE), *flags.split())["unserved"][-1]["blocked_by"] == blocked_by
    assert remedy in run("solve", "input", *flags.split(), "--json", "result.json").stdout
    assert "infeasible" in run("verify", "input", "result.json", *flags.split()).stdout


@pytest.mark.parametrize("text, flags, setting", [
    (SURVEY, "--sensitivity -90", "-20 dBm"),
    (SURVEY, "--sensitivity -90 --power-levels 3,5uW,0.5mW", "0.5 mW"),
    ("from,to,power (W)\ns,t,0.25\n", "--wireless", "0.25 W"),
    ("from,to,power (dBW)\ns,t,-7\n", "--wireless", "-7 dBW")])
def test_settings_are_in_the_users_unit(text, flags, setting):
    assert setting in run("solve", write(text), *flags.split(), "--svg", "tree.svg").stdout
    assert f"power {setting}" in open("tree.svg").read()


def test_pictures_and_explanations_have_only_the_users_nodes():
    told = run("solve", write(TOWN), "--explain", "--svg", "tree.svg", "--html", "page.html").stdout
    assert "open g1, g1>j" in told and "skip b" in " ".join(told.split())
    picture = open("tree.svg").read()
    assert [picture.count(f"<title>{name}: ") for name in "g1 g2 j a b c".split()] == [1] * 6
    assert picture.count("<title>") == 6
    assert "b: skipped" in picture and "Skipped: b" in open("page.html").read()


def test_inspect_shows_the_features():
    found = json.loads(run("inspect", write(TOWN), "--json", "-").stdout)
    assert (found["sources"], found["optional_destinations"]) == (["g1", "g2"], ["a", "b"])


def test_the_mesh_is_the_generators():
    for name, flags in [("mesh-50.stp", []), ("mesh-50.csv", ["--survey"])]:
        assert open(generate(name, "mesh", *flags)).read() == (INSTANCES / name).read_text()


def test_a_drawn_mesh_and_its_survey_agree():
    recipe = ["mesh", "-n", 14, "--gateways", 3, "-m", 8, "--alpha", 0.95, "--seed", 4]
    native = solve(generate("mesh.stp", *recipe), "--method", "chain-flow")
    survey = solve(generate("mesh.csv", *recipe, "--survey"), *LEVELS, "--min-reliability", 0.95,
                   "--strict")
    assert survey["objective"] == pytest.approx(native["objective"])
