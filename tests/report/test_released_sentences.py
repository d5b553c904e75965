"""The sentences that version 0.1 stored in English, given in Turkish. The Turkish is what that version printed."""

from hypothesis import given, settings
from hypothesis import strategies as st

from assessment.findings.released import released_message
from regulation.messages import Language


def in_turkish(sentence):
    message = released_message(sentence)
    assert message == sentence
    return Language("tr").of(message)


def test_nested_sentences_are_translated_and_names_are_not():
    english = (
        "Storey shear, earthquake +X: 50% of the columns and walls are in the collapse zone (collapse, B1 and 2 more); "
        "for GO none may be (15.8.5(b)). Brittle in shear: top. Brittle in axial crushing: B1."
    )
    assert in_turkish(english) == (
        "shear katı, +X depremi: Göçme Bölgesi'nde olan kolon ve perdelerin oranı %50 (collapse, B1 ve 2 tane daha); "
        "GÖ için hiçbirine izin verilmez (15.8.5(b)). Gevrek hasar (kesme): top. Gevrek hasar (eksenel basınçta "
        "ezilme): B1."
    )


@settings(max_examples=100, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"{}%.;:,() \\ş1", "shear", " in ", "{0}", ". "]), min_size=1, max_size=8).map("".join)
)
def test_any_name_comes_through_whole(name):
    found = in_turkish(f"Infills drift by up to 1.20%, in storey {name} (limit 1.00%).")
    assert found == f"Dolgu duvarlarda en büyük göreli öteleme oranı {name} katında %1.20 (sınır %1.00)."


def test_a_long_list_of_runs_is_translated():
    runs = "; ".join(f"r{n}, turned (stalled: the solver found no equilibrium, at 3.5 s)" for n in range(22))
    found = in_turkish(f"Under DD-2, 22 of 22 runs ended early, and count with their peaks until then: {runs}.")
    assert found.count("90° döndürülmüş (yarıda kaldı: çözüm dengeye yakınsamadı (t = 3.5 s))") == 22


def test_a_sentence_that_the_version_did_not_have_stays_as_it_is():
    assert in_turkish("The moon is {not} checked.") == "The moon is {not} checked."
