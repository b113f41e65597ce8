"""Commands about how new trains stop and run."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QApplication, QPushButton

from diaeditor._i18n import later, tr
from diaeditor.model.class_edits import set_class
from diaeditor.planning.adoption import adopted
from diaeditor.planning.habits.fellows import Fellows
from diaeditor.ui.background.train_loops import run_loop
from diaeditor.ui.canvas.laying import runs_down_the_page
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import button


def lay_like_selected(session: Session, use_tool: Callable[[ToolName], object]) -> None:
    """Take up the lay tool of its direction, with the first selected train as the model."""
    if session.selection and session.can_draw:
        train, parent = session.selected[0], QApplication.activeWindow()
        fellows = Fellows.of(session.document, session.axis.network)  # they keep what they learn, for the tool
        run_loop(parent, tr("Lay a train like this one"), session.timetable, partial(fellows.of_train, train))
        use_tool(ToolName.LAY_DOWN if runs_down_the_page(session, train) else ToolName.LAY_UP)
        session.choose_model(train)


def adopt_button(session: Session) -> QPushButton:
    result = button(tr("Adopt learnt stops"), lambda: adopt_learnt(session))
    result.setToolTip(tr("State the stops and the rank that this class has learnt, so that they no longer change"))
    return result


def adopt_learnt(session: Session) -> None:
    """State the rank and the stops that the class of new trains has learnt."""
    if name := session.train_class:
        document = session.document
        changed = adopted(document, session.axis.network, name, session.axis.ways)
        index = document.classes.index(document.train_class(name))
        session.commit(later("adopt what was learnt"), set_class(document, index, changed))
