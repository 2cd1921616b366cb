import bz2
import gzip
import lzma

import numpy as np
import pytest

from roughgas.numeric import InputError, ValidityWarning

pytestmark = pytest.mark.filterwarnings("error")

TIME, T_TR, T_ROT = [0, 750.5, 1500], [1234.5, 0.25, 1.125], [0, 0.0125, 0.00031]
ROWS = "0,1234.5,0\n750.5,0.25,0.0125\n1500,1.125,0.00031\n"
CLEAN = "time,T_tr,T_rot\n" + ROWS
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
SPACED = CLEAN.replace(",", "  ")

FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "code page": ("Kühlung, 20 °C\n" + GERMAN.replace("1234,5", "1\xa0234,5")).encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "gzip": gzip.compress(CLEAN.encode()),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "decimal commas in quotes": '"' + GERMAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "thousands points": GERMAN.replace("1234", "1.234").replace("1500", "1.500"),
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"').replace("1500", '"1,500"'),
    "separator hint": "sep=;\n" + GERMAN,
    "upper case": CLEAN.upper(),
    "t and T": "t,T,T_rot\n" + ROWS,
    "T and T": "T,T,TROT\n" + ROWS,
    "units": "Time (s),T_tr [J],T (rot)\n" + ROWS,
    "units between spaces": "time (s)  T_tr (J)  T_rot (J)\n" + ROWS.replace(",", " "),
    "row of units": "time,T_tr,T_rot\ns,J,J\n" + ROWS,
    "latex": "$t$,$T_{\\rm tr}$,$T_\\mathrm{rot}$\n" + ROWS,
    "words": "Time,Translational temperature,Rotational temperature\n" + ROWS,
    "title": 'Run 7, 3 mm glass, 2 s,,\n5" cell\n2024,1,15\n,,\n' + CLEAN,
    "comments": "# by hand\n" + CLEAN.replace("0.0125\n", "0.0125 # odd\n# 1,2,3\n"),
    "header in a comment": "# " + SPACED,
    "header with its own delimiter": "# time, T_tr, T_rot\n" + ROWS.replace(",", " "),
    "empty rows": "\n\n" + CLEAN.replace("\n", "\n\n,,\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "doubled tabs": "time\t\tT_tr\tT_rot\n" + ROWS.replace(",", "\t"),
    "fortran": SPACED.replace("0.25", "2.5D-01").replace("0.0125", ".125d-1").replace("0.00031", "0.31-003"),
    "unicode minus": CLEAN.replace("0.25", "2.5e\u22121"),
    "markdown": "|time|T_tr|T_rot|\n|---|---|---|\n"
    + "".join(f"|{row}|\n" for row in ROWS.replace(",", "|").split()),
    "other order and notes": 'T_rot,note,T_tr,time\n0,"a,\nb",1234.5,0\n'
    "0.0125,,0.25,750.5\n0.00031,c,1.125,1500\n",
    "index column": ",time,T_tr,T_rot\n" + "".join(f"{i},{row}\n" for i, row in enumerate(ROWS.split())),
    "repeated header": CLEAN.replace("0.0125\n", "0.0125\ntime,T_tr,T_rot\n"),
    "newest first": "time,T_tr,T_rot\n" + "\n".join(ROWS.split()[::-1]) + "\n",
    "doubled row": CLEAN + "1500,1.125,0.00031\n",
}


def assert_read_rightly(data):
    assert (data.time.tolist(), data.T_tr.tolist(), data.T_rot.tolist()) == (TIME, T_TR, T_ROT)


@pytest.mark.parametrize("form", FORMS)
def test_a_table_as_people_save_it_reads_like_the_clean_one(read, form):
    assert_read_rightly(read(FORMS[form]))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (ROWS, "time,T_tr,T_rot"),
        ("# Fix print output, first run\n" + ROWS.replace(",", " "), "time,T_tr,T_rot"),
        (GERMAN.split("\n", 1)[1], "time,T_tr,T_rot"),
        (GERMAN.split("\n", 1)[1].replace(";", " "), "time=1,T_tr=2,T_rot=3"),
        ("a,b,c\n" + ROWS, "time=A,T_tr=b,T_rot=3"),
        ("time,T_rot,T_tr\n" + ROWS, {"T_tr": 2, "T_rot": 3}),
        (ROWS.replace(",", ",9,"), "time,-,T_tr,,T_rot"),
    ],
)
def test_columns_can_be_named_by_the_user(read, text, columns):
    assert_read_rightly(read(text, columns=columns))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("time,T_tr,T_rot\n", "no rows"),
        (ROWS, "without a header.*--columns"),
        ("a,b,c\n" + ROWS, "a,b,c.*--columns"),
        ("Time vs temperature\na,b,c\n" + ROWS, "a,b,c.*--columns"),
        ("time,T_tr,Temp\n" + ROWS, "could both be T_tr"),
        (CLEAN.replace(".", ","), "line 2 has 4 cells"),
        (SPACED.replace("0.25", ""), "line 3 has 2 cells"),
        (CLEAN.replace("0.25", "0.2x5"), "line 3: '0.2x5' in T_tr"),
        (CLEAN.replace("0.25", "1_0"), "line 3: '1_0'"),
        (CLEAN.replace("\n0,", "\nabout 0,"), "line 2 .* not a row"),
        (CLEAN.replace("0.25", "-0.25"), "line 3: T_tr is negative"),
        (CLEAN + "10,1,1\n", "time goes back on line 5.*--run"),
        (CLEAN + "time,T_rot,T_tr\n2000,1,2\n", "second table"),
        ("time;T_tr\n0;1,500\n1;1,250\n", "decimal mark or a thousands separator"),
        ("time;T_tr\n500;0.5\n1.000;0.25\n", "decimal mark or a thousands separator"),
        ("t,ene_kin,ene_rot\n" + ROWS, "--dim.*--n"),
        ("step,T_tr,T_rot\n" + ROWS, "--timestep"),
        (b"PK\x03\x04 and so on", "save the table as CSV"),
        (bytes(range(256)), "binary"),
        (CLEAN + "1" * 200_000, "line 5 is longer than the limit"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_ambiguous_or_damaged_table_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("2000,,1\n", "missing value.*line 5"),
        ("2000,#N/A,1\n", "missing value.*line 5"),
        ("Mean,411.96,0.004\n", "below the table"),
        ("2000,0.1", "line 5 is cut off"),
        ("2000,0.1,1e-", "line 5 is cut off"),
    ],
)
def test_a_row_is_never_left_out_silently(read, more, cause):
    with pytest.warns(ValidityWarning, match=cause):
        assert_read_rightly(read(CLEAN + more))


def test_a_last_number_that_looks_cut_short_is_pointed_out(read):
    with pytest.warns(ValidityWarning, match="may be cut off"):
        read("time,T_tr\n0,1.25e-08\n1,1.15e-08\n2,1.05")


def test_a_scaled_unit_is_pointed_out(read):
    with pytest.warns(ValidityWarning, match="as it stands.*ms"):
        read(CLEAN.replace("time", "time/ms"))


def test_steps_with_thousands_separators_are_whole_numbers(read):
    assert read("step;T_tr\n1.000;0.5\n2.000;0.25\n", timestep=0.5).time.tolist() == [500, 1000]


def test_a_stretch_and_a_window_can_be_chosen(read):
    assert_read_rightly(read(CLEAN + "10,1,1\n", run=1))
    assert read(CLEAN, start=1, stop=1000).time.tolist() == [750.5]


@pytest.mark.parametrize(("dim", "spins"), [(2, 1), (3, 3)])
def test_energies_are_shared_among_the_degrees_of_freedom(read, dim, spins):
    text = "time,E_trans,E_rot\n" + ROWS
    total = read(text, dim=dim, n=10, energies="total")
    np.testing.assert_allclose(total.T_tr, 2 * np.array(T_TR) / (dim * 9))
    np.testing.assert_allclose(total.T_rot, 2 * np.array(T_ROT) / (spins * 10))
    np.testing.assert_allclose(read(text, dim=dim, n=10, energies="per-particle").T_tr, 10 * total.T_tr)
    with pytest.warns(ValidityWarning, match="taken as totals.*--energies"):
        read(text, dim=dim, n=10)


@pytest.mark.parametrize(
    "header",
    [
        "time gravitEnergy traKineticEnergy rotKineticEnergy elasticEnergy "
        "centerOfMassX centerOfMassY centerOfMassZ",
        "t ene_gra ene_kin ene_rot ene_ela X_COM Y_COM Z_COM",
    ],
)
def test_both_headers_of_mercury_are_read(read, header):
    text = f"  {header}\n  0 -0 1.485e-06 0 0 0.5 0.5 -nan\n  0.1 -0 2.97e-07 1.5e-08 1e-12 0.5 0.5 0.5\n"
    data = read(text, dim=3, n=100)
    np.testing.assert_allclose([data.T_tr, data.T_rot], [[1e-8, 2e-9], [0, 1e-10]])
    assert not data.objections
    assert "gravity" in read(text.replace("-0 2.97", "3e-4 2.97"), dim=3, n=100).objections[0]
    with pytest.warns(ValidityWarning, match="cut off"):
        assert len(read(text + "  0.2 -0 2.1e-07 1.", dim=3, n=100).time) == 2


def test_a_changing_count_of_particles_is_an_objection(read):
    assert "number of particles changes" in read("time,T_tr,N\n0,1,100\n1,0.5,99\n").objections[0]
