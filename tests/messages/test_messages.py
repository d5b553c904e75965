"""The Turkish that is expected here is that of the catalogue's own entries, and of TBDY 2018 for the terms."""

import copy
import json
import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from regulation.messages import (
    Message,
    cite,
    counted,
    current_language,
    joined,
    language_named,
    message_of,
    speaking,
    term,
    translated,
)
from regulation.messages.storing import as_json, from_json

UNKNOWN = "unknown code {code!r}; expected one of {known}"
TURKISH = language_named("tr")


def test_a_message_is_its_english_text_with_an_identifier_and_arguments():
    message = Message(UNKNOWN, code="x", known=["a", "b"])
    assert message == "unknown code 'x'; expected one of a, b"
    assert (message.template, message.arguments) == (UNKNOWN, {"code": "x", "known": ("a", "b")})
    assert TURKISH.of(message) == "'x' yönetmeliği tanınmıyor; şunlardan biri bekleniyordu: a, b"


@pytest.mark.parametrize(
    ("message", "english", "turkish"),
    [
        (Message("{share:.0%}", share=0.25), "25%", "%25"),
        (
            Message("{names:some}", names=list("abcdefgh")),
            "a, b, c, d, e, f and 2 more",
            "a, b, c, d, e, f ve 2 tane daha",
        ),
        (Message("{names:some}", names=list("abcdef")), "a, b, c, d, e, f", "a, b, c, d, e, f"),
        (Message("{names:or}", names=[term("beam"), "beam", 3]), "beam, beam or 3", "kiriş, beam veya 3"),
        (
            joined([term("GO", "level"), term("KH", "level"), term("10%", "hazard")], "; "),
            "GO; KH; 10%",
            "GÖ; KH; 50 yılda %10",
        ),
        (cite("15.5.2.5; Eq. 7.11 to 7.13; Table 5.2 of 2007"), None, "15.5.2.5; Denk. 7.11–7.13; 2007, Tablo 5.2"),
    ],
)
def test_each_kind_of_placeholder(message, english, turkish):
    assert english is None or message == english
    assert TURKISH.of(message) == turkish


@settings(max_examples=100, derandomize=True, deadline=None)
@given(
    st.lists(st.sampled_from([*"{}%.;:,() \\ş1", "shear", "Table", "{0}", ". "]), min_size=1, max_size=8).map("".join)
)
def test_any_name_comes_through_whole(name):
    message = Message(UNKNOWN, code=1, known=[name])
    assert TURKISH.of(from_json(as_json(message))).endswith(f": {name}")


def test_a_message_is_whole_after_json_a_copy_or_another_process():
    inner = counted("{count} beam", "{count} beams", np.int64(2))
    message = Message(
        "{a:.1f} {b} {c} {d}", a=np.float64(0.26), b=math.inf, c=(inner, term("wall")), d=ValueError(inner)
    )
    stored = json.loads(json.dumps(as_json(message), allow_nan=False))
    for again in (from_json(stored), copy.deepcopy(message), pickle.loads(pickle.dumps(message))):
        assert again == "0.3 inf 2 beams, wall 2 beams" and as_json(again) == stored


def test_what_has_no_translation_stays_in_english_and_is_noted():
    turkish = language_named("tr_TR.UTF-8")
    assert turkish.of(Message("the moon is {what:word}", what="cheese")) == "the moon is cheese"
    assert list(turkish.untranslated) == ["the moon is {what:word}", "cheese"]


def test_an_error_gives_its_message_or_else_its_text():
    assert TURKISH.of(message_of(ValueError(term("beam")))) == "kiriş"
    assert TURKISH.of(message_of(ValueError("beam {x}"))) == "beam {x}"


def test_the_language_is_the_one_chosen_or_else_that_of_the_setting(monkeypatch):
    monkeypatch.setenv("MEVCUT_LANG", "tr")
    assert translated(term("beam")) == "kiriş"
    with speaking("en"):
        assert translated(term("beam")) == "beam"
    assert current_language().code == "tr"
    with pytest.raises(ValueError, match=r"expected en.* or .*, got 'zz'"):
        language_named("zz")
