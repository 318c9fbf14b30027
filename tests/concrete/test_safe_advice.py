"""A message must not lead a hurried reader to a wrong answer."""

import pytest

from nomograms._cli import main

BEAM = "solve beam b=30 As=12.6"
TEE = "b=120 bw=30 t=9 d=60 M=-20"
COLUMN = "b=40 h=60 dc=6 As=24"
SPIRAL = "solve column-spiral Dc=45 As=31.4 phi=10 s=5 fca=45 L=3 N=100"


@pytest.fixture
def run(capsys):
    return lambda command: (main(command.split()), capsys.readouterr().err)


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        (f"solve eccentric {COLUMN} T=20 M=5", "tension as a negative N"),
        ("solve column b=30 h=30 As=9 fca=45 N=-20", "Tension is not covered"),
        (f"{BEAM} d=50 M=-6", "take As as the top steel"),
        (f"solve tee {TEE} As=30", "with beam: give the web's width as b"),
        (f"solve tee-design {TEE} fca=50 fsa=1200", "with beam-design: give the web's width"),
        (f"solve gbj-tee {TEE} fcm=C20 fy=I", "with gbj-beam: give the web's width"),
        (f"solve ultimate-tee-design {TEE} grade=140", "with ultimate-beam-design: give the web"),
        ("solve ridge b=30 d=60 t=15 As=12 M=-5", "cracks the gable"),
        (f"solve eccentric {COLUMN} N=20 M=-5", "As as the steel at the face that M stretches"),
        ("solve gbj-slab h=12 Mw=-1 fcm=C20 fy=I", "top of the slab"),
        ("solve moment-continuous w=1 live=-2 l=5 spans=3", "upward load"),
        ("compare b=25 d=50 Mg=4 Mq=-2", "opposite signs"),
        (f"{BEAM} D=55 M=6", "d is less than the overall depth"),
        (f"{BEAM} h=55 M=6", "d is less than the overall depth"),
        ("compare b=25 D=55 Mg=4 Mq=2", "d is less than the overall depth"),
        ("read beam-moment-factor M=5 b=30 D=55", "d is less than the overall depth"),
        ("solve circular D=80 rs=34 As=75 M=5", "half of a diameter"),
        (f"{BEAM} d=50 m=13.33", "modular ratio as n"),
        (f"{BEAM} d=50 M=6 N=25", "Do not leave out an axial load"),
        ("solve column b=30 h=30 As=9 fca=45 N=20 M=3", "Do not leave out a moment"),
        ("solve column-design P=80 fca=45 b=40 h=40", "axial compression as N"),
        (f"{BEAM} d=50 Mu=9", "service value"),
        ("read ultimate-beam b=25 d=50 M=6", "the service moment times K"),
        ("solve beam b=30 d=50 as=3.5 M=6", "A cover is not As"),
        ("solve shear b=30 d=50 v=4", "v is a stress"),
        ("solve moment W=9 l=6", "divide a total load by the span"),
        (f"{BEAM} d=50 M=6 fc=200 fsa=1200", "far below the strength"),
        (f"{BEAM} d=50 M=6 fca=50 fy=2400", "far below the yield point"),
        ("solve moment w=1 l=6 support=pinned", "Choose from"),
        ("solve gbj-beam b=20 d=36 M=4 fcm=C22 fy=I", "Choose from"),
        ("solve gbj-beam b=20 d=36 M=4 fcm=C20 fy=IV", "Choose from"),
        ("solve slab h=10", "ultimate-slab"),
        ("solve circular-design r=40 rs=34 ri_r=0.5 M=9 fca=50 fsa=1200", "radius as ri"),
        ("solve gbj-capacity b=60 bw=25 t=8 d=50 As=9 Asc=3 dc=4 fcm=C20 fy=I", "leave out Asc"),
        ("solve moment-two-way q=500 lx=5 ly=4", "support_x with support_y"),
    ],
)
def test_a_refusal_gives_a_remedy_and_guesses_at_no_other_quantity(run, command, advice):
    status, said = run(command)
    assert status == 2 and advice in said
    assert "Did you mean" not in said and "size only" not in said


def test_a_factored_moment_is_not_forbidden_where_the_code_wants_one(run):
    said = run("solve gbj-beam b=20 d=36 Mu=4 fcm=C20 fy=I")[1]
    assert "M (design moment)" in said and "service" not in said


def test_a_slip_is_mended_with_the_meaning_of_the_name(run):
    assert "Did you mean 'b' (width)?" in run("solve beam B=30 d=50 As=12 M=5")[1]
    assert "Did you mean 'support'" in run("solve moment w=1 l=6 suport=fixed")[1]


@pytest.mark.parametrize(
    ("command", "warning"),
    [
        (f"{SPIRAL} m=13.33", "Give a modular ratio as n"),
        (f"{SPIRAL} c0=10.7", "c0 = 10.7 is far outside"),
        (f"{SPIRAL} c1=0.0008", "c1 = 0.0008 is far outside"),
        ("solve column-spiral-design N=120 fca=45 p=2% ps=0.14 phi=20", "4 %). Check it."),
        (f"{BEAM} d=55 M=6 dc=5", "It is not taken off d"),
    ],
)
def test_a_coefficient_outside_practice_is_warned_of(run, command, warning):
    assert warning in run(command)[1]


@pytest.mark.parametrize(
    ("command", "remedy"),
    [
        ("moment-point-fixed M0=10 place=0.8", "Check the values and --units."),
        ("eccentric-round-axis r_e=0.3 rs_r=0.85 p=2%", "Use eccentric-round-axis-far."),
    ],
)
def test_a_plate_for_another_shape_or_support_is_never_offered(run, command, remedy):
    assert run(f"read {command}")[1].endswith(f"{remedy}\n")
