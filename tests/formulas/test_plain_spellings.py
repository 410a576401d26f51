import re

from nomograms.formulas.unit_names import PHRASES
from nomograms.formulas.units import NEVER_REPHRASED


def test_no_phrase_would_change_a_unit_that_is_never_rephrased():
    changed = [name for name in NEVER_REPHRASED for old, new in PHRASES if re.sub(old, new, name, flags=re.I) != name]
    assert "ft/s" in NEVER_REPHRASED and not changed
