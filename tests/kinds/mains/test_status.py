import pytest

import nomograms

PIPES = """Pipe,From,To,Length (m),Dia (mm),C,Status
1,R,A,1000,300,120,Open
2,A,B,500,200,120,
3,B,A,500,200,120,{}
"""


@pytest.mark.parametrize(
    ("status", "head", "warning"),
    [("CLOSED", 3.69, "row 4 has the status closed"), ("CV", 1.60, "row 4: a status such as 'cv' is taken as open")],
)
def test_a_closed_pipe_carries_nothing(write, status, head, warning):
    """By 10.67·L·Q^1.852/(C^1.852·D^4.871), 30 L/s loses 0.80 m in pipe 1, and 2.89 m in 2 (0.80 m if shared)."""
    made = nomograms.mains(write("p.csv", PIPES.format(status)), "R", {"B": "30 L/s"})
    assert made.value("head", "m") == pytest.approx(head, abs=0.01)
    assert [warning in each for each in made.warnings] == [True]
