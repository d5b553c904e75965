"""Words and numbers as people type them: in any case, in Turkish, and with decimal commas."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# The spellings that a file may have for our words, whatever language is being spoken.
_TURKISH = {
    "residential": ("konut", "mesken", "apartman"),
    "office": ("ofis", "büro", "işyeri", "iş yeri"),
    "hotel": ("otel",),
    "industrial": ("sanayi", "endüstri", "endüstriyel", "fabrika", "endüstri yapısı"),
    "car-park": ("otopark",),
    "warehouse": ("depo", "antrepo"),
    "shop": ("mağaza", "dükkan"),
    "restaurant": ("lokanta", "restoran"),
    "mall": ("alışveriş merkezi", "avm"),
    "cinema": ("sinema",),
    "theatre": ("tiyatro", "theater"),
    "concert-hall": ("konser salonu",),
    "sports-hall": ("spor salonu", "spor tesisi"),
    "worship": ("ibadethane", "cami"),
    "school": ("okul",),
    "dormitory": ("yurt", "yatakhane", "öğrenci yurdu"),
    "barracks": ("kışla", "askeri kışla"),
    "prison": ("cezaevi",),
    "museum": ("müze",),
    "hospital": ("hastane",),
    "emergency": ("acil durum", "itfaiye", "ilk yardım"),
    "government": ("hükümet konağı", "valilik", "kaymakamlık", "belediye"),
    "hazardous": ("tehlikeli madde",),
    "limited": ("sınırlı",),
    "moderate": ("orta",),
    "comprehensive": ("kapsamlı",),
    "column": ("kolon",),
    "beam": ("kiriş",),
    "wall": ("perde",),
    "infill": ("dolgu", "dolgu duvar", "dolgu duvarı"),
    "brace": ("çapraz",),
    "columns": ("kolonlar",),
    "beams": ("kirişler",),
    "walls": ("perdeler",),
    "infills": ("dolgular", "dolgu duvarlar"),
    "braces": ("çaprazlar",),
    "slabs": ("döşemeler",),
    "stairs": ("merdiven", "merdivenler"),
    "loads": ("yükler",),
    "hollow-brick": ("boşluklu tuğla", "yatay delikli tuğla", "boşluklu fabrika tuğlası"),
    "solid-brick": ("dolu tuğla", "harman tuğlası", "dolu harman tuğlası"),
    "aerated-concrete": ("gazbeton", "gaz beton"),
    "perforated-brick": ("düşey delikli tuğla",),
    "concrete-block": ("dolu briket",),
    "hollow-concrete-block": ("boşluklu briket",),
    "dressed-stone": ("kesme taş",),
    "rubble-stone": ("moloz taş",),
    "unreinforced": ("donatısız",),
    "confined": ("kuşatılmış",),
    "reinforced": ("donatılı",),
    "adobe": ("kerpiç",),
    "concrete": ("betonarme", "beton"),
    "masonry": ("yığma",),
    "precast": ("prefabrik", "önüretimli"),
    "steel": ("çelik",),
    "precast-beam": ("prefabrik kiriş",),
    "rigid": ("rijit",),
    "flexible": ("esnek",),
    "welded": ("kaynaklı",),
    "bolted": ("bulonlu",),
    "concrete-jacket": ("betonarme manto", "betonarme sargı"),
    "steel-jacket": ("çelik manto", "çelik sargı"),
    "frp-wrap": ("lp sargı", "lifli polimer sargı"),
    "enlargement": ("kesit büyütme",),
    "frame": ("çerçeve",),
    "shear": ("kesme",),
    "axial": ("eksenel",),
    "ductility": ("süneklik",),
    "lap": ("bindirme",),
    "table": ("tablo",),
    "yield": ("akma",),
    "significant": ("belirgin",),
    "advanced": ("ileri",),
    "bars": ("donatı",),
    "ties": ("etriye",),
    "top": ("üst", "montaj"),
    "bottom": ("alt", "düz"),
    "bent": ("pilye", "pliye"),
    "extra_top": ("üst ek", "ek üst", "üst ilave", "ilave üst"),
    "extra_bottom": ("alt ek", "ek alt", "alt ilave", "ilave alt"),
    "L": ("L kesit", "L tipi"),
    "T": ("T kesit", "T tipi"),
    "web": ("gövde",),
    "ends": ("uç", "başlık"),
    "all": ("hepsi", "tümü", "tüm"),
    "none": ("yok",),
    "unknown": ("bilinmiyor", "bilinmeyen"),
    "true": ("evet", "doğru", "var", "yes"),
    "false": ("hayır", "yanlış", "yok", "no"),
}
_STEEL_CLASS = re.compile(r"(?:bc|st)(iv|i{1,3}|[1-4])[ab]?|s(220|420)[ab]?")
_STEEL_CLASSES = {"1": "I", "2": "II", "3": "III", "4": "IV", "220": "I", "420": "III"}
_STEEL_GRADES = {"I": "S220", "III": "S420"}
_PLAIN = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([., ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """One spelling for every case, with or without Turkish letters, and with spaces, hyphens or underscores."""
    letters = unicodedata.normalize("NFKD", text.replace("ı", "i")).casefold()
    return re.sub(r"[\s_–-]+", "_", "".join(letter for letter in letters if not unicodedata.combining(letter)).strip())


def same_name(given: str, names: Iterable[str]) -> str | None:
    """The given name if it is among `names`, or else the only one that is the same once both are `folded`."""
    known = list(names)
    if given in known:
        return given
    alike = {name for name in known if folded(name) == folded(given)}
    return alike.pop() if len(alike) == 1 else None


def chosen(given: str, choices: Iterable[str]) -> str | None:
    """The choice that a word names, in English or in Turkish."""
    known = list(choices)
    if (same := same_name(given, known)) is not None:
        return same
    if (grade := _STEEL_GRADES.get(steel_class(given) or "")) in known:
        return grade
    meant = [word for word in known if folded(given) in map(folded, _TURKISH.get(word, ()))]
    return meant[0] if len(meant) == 1 else None


def steel_class(text: str) -> str | None:
    """The class, I to IV, of a reinforcing steel that is named as on old drawings: `BÇ-IIIa`, `St I`, `S420a`."""
    match = _STEEL_CLASS.fullmatch(re.sub(r"[_.]", "", folded(text)))
    return _STEEL_CLASSES.get(number := match[1] or match[2], number.upper()) if match else None


def readings(text: str) -> list[float]:
    """The numbers that a text can stand for: none, one, or for `1,200` the small and then the large one."""
    text = text.strip().replace("−", "-")
    if len(text) > 40:
        return []
    found = [float(text.replace(",", "."))] if _PLAIN.fullmatch(text) else []
    if grouped := _GROUPED.fullmatch(text):
        found.append(float(text.replace(grouped[1], "").replace(",", ".")))
    return found
