"""Sizing finds what an exhaustive search finds, and writes a file that passes."""

import itertools
import json
import random
import tomllib

import pytest
import tomlkit

import ctlib
from ctlib.design import cases, file
from ctlib.design.bridge import Sizing
from ctlib.design.deflections import camber
from ctlib.design.space import Choice, Space
from ctlib.resources import DATA

ORDER = {
    "carbon": lambda x: (x.carbon, x.depth, x.face, x.core),
    "depth": lambda x: (x.depth, x.carbon, x.face, x.core),
}


def works(bridge):
    """The checks that are left open if a bridge works; otherwise None."""
    counted = bridge.bridge.shear_deflection is not False
    girders, left = cases.cases(bridge.replace(bridge__shear_deflection=counted)), set()
    spans = [(case.section, span) for case in girders for span in case.spans]
    if any(camber(section, span) > span.L / bridge.sizing.sag_limit for section, span in spans):
        return None
    for group in cases.GROUPS:
        checks = cases.run([group], girders)
        if any(x.status == "fail" for x in checks):
            return None
        left |= {x.id for x in checks if x.status != "pass"}
    return None if "joint.splice" in left else left - {"casting.stability", "casting.twist"}


def exhaustive(bridge):
    """Of the girders that work, those that leave the fewest checks open."""
    space = Space(bridge)
    every = itertools.product(space.depths, space.carbon, space.faces, space.cores)
    found = {x: works(space.build(x)) for x in itertools.starmap(Choice, every)}
    fewest = min((x for x in found.values() if x is not None), key=len, default=set())
    return [x for x, left in found.items() if left == fewest]


def within(depths, carbon, faces, cores, **more):
    ends = {"depth": depths[:2], "carbon_plies": carbon, "face_plies": faces}
    limits = {f"min_{name}": x[0] for name, x in ends.items()}
    limits |= {f"max_{name}": x[1] for name, x in ends.items()}
    return Sizing(**limits, depth_step=depths[2], cores=cores, **more)


@pytest.mark.parametrize("seed", range(3))
def test_the_optimum_is_that_of_an_exhaustive_search(example, seed):
    rng = random.Random(seed)
    bridge = example.replace(
        sizing=within((28, 40, 4), (3, 6), (15, 17), [0.5, 1], sag_limit=rng.uniform(100, 150)),
        bridge__spans=[rng.uniform(680, 760)],
        casting__braces=2 + seed,
    )
    passing = exhaustive(bridge)
    assert 0 < len(passing) < 90
    for objective, order in ORDER.items():
        assert ctlib.size(bridge, minimize=objective).choice == min(passing, key=order)


def test_so_is_that_of_a_continuous_bridge():
    bridge = ctlib.load_bridge(DATA / "bridges" / "two-span-si.toml")
    bridge = bridge.replace(sizing=within((29, 32, 3), (3, 5), (29, 30), [1.5]))
    passing = exhaustive(bridge)
    assert 0 < len(passing) < 15
    for objective, order in ORDER.items():
        assert ctlib.size(bridge, minimize=objective).choice == min(passing, key=order)


def test_a_girder_is_found_just_inside_the_range_of_the_distribution_table():
    """Above 65 in the lever rule governs, so the deepest girder is not the best."""
    bridge = ctlib.load_bridge(DATA / "bridges" / "simple-75ft.toml")
    limits = within((57, 66, 3), (10, 10), (14, 14), [1.25])
    bridge = bridge.replace(connection__spacing=10.5, casting__braces=6, sizing=limits)
    passing = exhaustive(bridge)
    assert not {57, 66} & {x.depth for x in passing}
    assert ctlib.size(bridge, "depth").choice == min(passing)


def test_stated_braces_are_kept_and_otherwise_the_fewest_are_found(example):
    free = ctlib.size(example.replace(casting__braces=None))
    assert f"needs {free.braces} braces" in free.summary
    assert free.bridge.casting.braces == free.braces
    assert free.assessment.status == "pass"
    fewer = free.bridge.replace(casting__braces=free.braces - 1)
    assert ctlib.check(fewer).find("casting.stability").status == "fail"
    held = ctlib.size(example.replace(casting__braces=free.braces - 1))
    assert held.braces == held.bridge.casting.braces == free.braces - 1
    assert held.assessment.status == "pass"
    assert ORDER["carbon"](held.choice) > ORDER["carbon"](free.choice)


def test_sag_and_shear_strain_are_limited_unless_the_file_says_otherwise(example):
    def sized(**change):
        found = ctlib.size(example.replace(**change), "depth")
        counted = ctlib.check(found.bridge.replace(bridge__shear_deflection=True))
        return counted.values["interior.camber"].value, counted.find("deflection").ratio, found

    sag, ratio, found = sized(bridge__shear_deflection=None)
    assert sag <= 720 / 100
    assert ratio <= 1
    assert "span/100" in " ".join(found.notes)
    assert found.bridge.bridge.shear_deflection is None
    sag, ratio, _ = sized(bridge__shear_deflection=False, sizing__sag_limit=10)
    assert sag > 720 / 100
    assert ratio > 1


def test_a_check_that_a_girder_can_pass_is_not_left_open():
    """These studs alone carry the fatigue of a deep girder, and a shallow one needs tests."""
    bridge = ctlib.load_bridge(DATA / "bridges" / "simple-75ft.toml")
    bridge = bridge.replace(connection__spacing=9.5)
    assert ctlib.check(bridge).find("connection.fatigue").status == "not-checked"
    sized = ctlib.size(bridge, "depth")
    assert sized.assessment.status == "pass"
    assert "passed over" in sized.notes[-1]
    tested = bridge.replace(connection__tested_fatigue_flow=5)
    assert ctlib.size(tested, "depth").choice.depth < sized.choice.depth
    # Nor does it trade a girder that passes for one that cannot be checked.
    lower = ctlib.size(sized.bridge.replace(sizing__max_depth=sized.choice.depth - 2), "depth")
    assert lower.bridge is None
    assert "tested_fatigue_flow" in lower.summary


@pytest.mark.parametrize(
    ("change", "carbon", "face", "cores"),
    [
        ({"girder__web__core__E": 1.2, "girder__web__shear_strength": 25}, (5, 5), 8, [1.5, 2, 3]),
        ({"girder__web__shear_strength": 6.262}, (5, 20), 16, [1.5]),
    ],
    ids=["a thicker core wrinkles sooner", "the lever arm for shear peaks"],
)
def test_a_girder_is_found_between_two_that_fail(example, change, carbon, face, cores):
    limits = Sizing(
        min_depth=36,
        max_depth=36,
        min_carbon_plies=carbon[0],
        max_carbon_plies=carbon[1],
        min_face_plies=face,
        max_face_plies=face,
        cores=cores,
    )
    bridge = example.replace(sizing=limits, **change)
    passing = exhaustive(bridge)
    assert not {Choice(36, carbon[i], face, cores[i]) for i in (0, -1)} & set(passing)
    assert ctlib.size(bridge).choice == min(passing)


def test_a_start_too_weak_to_need_a_missing_input_can_be_sized(example):
    blind = example.replace(girder__top_flange__compressive_strain=None)
    weak = blind.replace(girder__depth=8, bridge__spans=["64 ft"])
    assert ctlib.check(weak).find("flexure.bare").status == "fail"
    assert ctlib.size(weak).choice == ctlib.size(weak.replace(girder__depth=36)).choice


def inline(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {inline(x)}" for key, x in value.items()) + "}"
    return f"[{', '.join(map(inline, value))}]" if isinstance(value, list) else json.dumps(value)


def dotted(table, start=""):
    return "".join(
        dotted(x, f"{start}{key}.") if isinstance(x, dict) else f"{start}{key} = {inline(x)}\n"
        for key, x in table.items()
    )


def inline_tables(table):
    return "".join(f"{key} = {inline(x)}\n" for key, x in table.items())


@pytest.mark.parametrize("style", [dotted, inline_tables, tomlkit.dumps])
@pytest.mark.parametrize("name", ["new", "simple-75ft"])
def test_a_file_in_any_style_of_toml_is_rewritten(name, style):
    text = "# mine\n" + style(tomllib.loads(file.read_text(DATA / "bridges" / f"{name}.toml")))
    space, choice = Space(file.parse_bridge(text)), Choice(40, 6, 17, 1.25)
    written = space.rewrite(text, choice, 2)
    assert file.parse_bridge(written) == space.build(choice).replace(casting__braces=2)
    assert written.startswith("# mine")


@pytest.mark.parametrize("style", [dotted, inline_tables, tomlkit.dumps])
@pytest.mark.parametrize("name", ["new", "simple-75ft"])
def test_a_face_typed_ply_by_ply_is_rewritten_in_its_pattern(name, style):
    tables = tomllib.loads(file.read_text(DATA / "bridges" / f"{name}.toml"))
    web, angles = tables["girder"]["web"], [45, -45] * 4 + [-45, 45] * 4
    web["face"] = [web["face"][0] | {"count": 1, "angle": angle} for angle in angles]
    text = "# mine\n" + style(tables)
    space, choice = Space(file.parse_bridge(text)), Choice(40, 6, 20, 1.25)
    assert list(space.faces[:3]) == [4, 8, 12]
    written = file.parse_bridge(space.rewrite(text, choice))
    assert written == space.build(choice)
    assert [run.angle for run in written.girder.web.face] == [45, -45] * 5 + [-45, 45] * 5
    assert not any(run.angle in (45, -45) for run in written.girder.bottom_flange.layup)


@pytest.mark.parametrize("objective", ORDER)
@pytest.mark.parametrize("name", ["new", "simple-75ft", "two-span-si"])
def test_the_file_that_it_writes_is_the_bridge_that_it_found(tmp_path, name, objective):
    source = DATA / "bridges" / f"{name}.toml"
    given = ctlib.load_bridge(source)
    sized = ctlib.size(given, objective)
    sized.save(tmp_path / "out.toml", source)
    result = ctlib.check(ctlib.load_bridge(tmp_path / "out.toml"))
    assert result.status != "fail"
    ratios = [x.ratio or 0 for x in sized.assessment.checks]
    assert [x.ratio or 0 for x in result.checks] == pytest.approx(ratios, rel=1e-8)
    assert result.find("casting.stability").status == "pass"
    assert result.bridge.replace(girder=given.girder, casting=given.casting) == given
    assert "# bottom to top" in file.read_text(tmp_path / "out.toml") or name == "simple-75ft"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sizing__max_depth": 20, "sizing__max_carbon_plies": 8}, "sizing.max_depth"),
        (
            {
                "sizing__cores": [0.25],
                "sizing__max_face_plies": 14,
                "casting__overhang_brackets": False,
            },
            "Shear buckling.*sizing.max_face_plies",
        ),
        (
            {
                "bridge__overhang": 84,
                "casting__braces": 0,
                "bridge__spans": [600],
                "sizing__max_depth": 36,
            },
            "Twist.*casting.braces",
        ),
        ({"sizing__sag_limit": 2000}, "Dead-load sag blocks it.*sizing.max_depth"),
        ({"connection__stud_diameter": 0.25}, "deck connection"),
        ({"connection__spacing": 3}, "rows are 3 in apart"),
    ],
)
def test_it_names_the_limit_that_blocks_it(example, change, message):
    sized = ctlib.size(example.replace(**change), "depth")
    assert sized.bridge is None
    with pytest.raises(ctlib.InputError, match=message):
        sized.text(DATA / "bridges" / "new.toml")


def test_progress_rises_to_its_total(example):
    calls = []
    ctlib.size(example, "depth", lambda *call: calls.append(call))
    assert calls == sorted(calls)
    assert calls[-1][0] == calls[-1][1]


def test_bad_requests_are_explained(example):
    with pytest.raises(ctlib.InputError, match="allowed: carbon, depth"):
        ctlib.size(example, "cost")
    with pytest.raises(ctlib.InputError, match="sizing.min_depth = 50 in.*at most 42 in"):
        ctlib.size(example.replace(sizing__min_depth=50))
