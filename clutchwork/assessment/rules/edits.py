"""What a user's edit does to the checks that closed forms make of the drawn part."""

from dataclasses import replace

from clutchwork.assessment.evidence import Evidence
from clutchwork.core.checks import Check, Kind


def as_edited(check: Check, evidence: Evidence) -> Check:
    """A key's pressure follows its flank. Any other check of strength says that it knows nothing of the edit."""
    edit = evidence.model.edits.get(check.part)
    if edit is None or not check.safety_factor:
        return check
    if check.kind is not Kind.KEY_PRESSURE:
        return replace(check, name=f"{check.name}, as drawn")
    share = edit.share_of_key_flank
    if share == 1:
        return check
    raised = check.with_safety(share * check.safety_factor, evidence.required_safety)
    return replace(raised, working=f"{check.working}/{share:.2f}, for the share of the flank that the edit leaves")
