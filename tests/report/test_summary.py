from assessment.findings.members import MemberRef
from assessment.report.summary import summary_lines


def test_a_sound_building_meets_its_target(assessed):
    result = assessed("sound")
    lines = summary_lines(result)
    name = result.frame.edition.level_names[result.performance]
    assert lines[0].startswith(result.name)
    assert lines[1] == f"Performance level: {result.performance} ({name}). The target is met."
    assert "INDICATIVE" not in str(result)


def test_a_failure_names_its_storey_direction_members_and_clause(assessed):
    result = assessed("brittle")
    text, governing = str(result), result.levels[0].governing
    assert "The target is NOT met" in text
    for part in (governing.storey, governing.direction, governing.members[0], governing.clause):
        assert part in text


def test_the_conditional_level_comes_with_what_to_strengthen(assessed):
    result = assessed("brittle")
    level = result.levels[0].model_copy(
        update={
            "performance_if_brittle_strengthened": "KH",
            "to_strengthen": (
                MemberRef(storey="G", member="A1", kind="joint"),
                MemberRef(storey="G", member="B1", kind="column"),
                MemberRef(storey="1", member="B1", kind="column"),
            ),
        }
    )
    text = str(result.model_copy(update={"levels": (level,)}))
    assert "If the brittle members are strengthened, the level becomes KH (controlled damage)." in text
    assert "To strengthen (3): G: B1, joint A1; 1: B1." in text


def test_an_indicative_verdict_lists_only_the_unsatisfied_clauses(assessed):
    lines = summary_lines(assessed("brittle"))
    assert "INDICATIVE" in lines[1]
    assert any(line.startswith("  5B.3.6(a): The nearest fault is 5 km") for line in lines)
    assert not any("5.5.2.1" in line for line in lines)


def test_an_undetermined_result_is_neither_a_pass_nor_a_failure(assessed):
    text = str(assessed("undetermined"))
    assert "No verdict was reached" in text
    assert "time limit" in text
    assert "is met" not in text
    assert "NOT met" not in text


def test_a_collapse_under_gravity_says_so(assessed):
    assert "cannot carry its own weight" in str(assessed("crushed"))


def test_notes_are_listed(assessed):
    assert summary_lines(assessed("sound").model_copy(update={"notes": ("Look.",)}))[-2:] == ["Notes:", "  Look."]
