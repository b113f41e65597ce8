"""What the toolbar offers while a lay tool is in hand: the new trains' stops, and the train that they take after."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QToolBar

from diaeditor._i18n import tr
from diaeditor.report.words import train_name
from diaeditor.ui.canvas.laying import standard_to_lay, ways_to_lay
from diaeditor.ui.canvas.tool_name import ToolName
from diaeditor.ui.session import Session
from diaeditor.ui.widgets.controls import menu_text
from diaeditor.ui.widgets.stops_choice import StopsChoice


class LayingChoices(QObject):
    def __init__(self, session: Session, bar: QToolBar) -> None:
        super().__init__(bar)
        self.session = session
        self._tool = ToolName.SELECT
        self.stops = StopsChoice()
        self._stops_action = bar.addWidget(self.stops)
        self.model = bar.addAction("", lambda: session.choose_model(None))
        self.model.setToolTip(tr("Click to lay the class's usual trains again"))
        self.stops.changed.connect(lambda: session.choose_stops(self.stops.chosen()))
        for signal in (session.changed, session.class_chosen, session.laying_chosen):
            signal.connect(self._refresh)
        self._refresh()

    def follow_tool(self, name: str) -> None:
        """Putting the lay tools down ends the choices, so that none lingers unseen."""
        self._tool = ToolName(name)
        if self._is_laying:
            self._refresh()
        else:
            self.session.choose_model(None)

    @property
    def _is_laying(self) -> bool:
        return self._tool in (ToolName.LAY_DOWN, ToolName.LAY_UP) and self.session.can_draw

    def _refresh(self) -> None:
        session, model = self.session, self.session.model_train
        self._stops_action.setVisible(self._is_laying)
        self.model.setVisible(self._is_laying and model is not None)
        if not self._is_laying:
            return  # nothing is learnt until it is needed
        if model:
            self.model.setText(tr("Like {train}", train=menu_text(train_name(model))) + " ×")
        network, ways = session.axis.network, ways_to_lay(session, self._tool == ToolName.LAY_DOWN)
        stations = (network.stations[network.way_to[way]] for way in ways[:-1])
        self.stops.choose(session.chosen_stops)
        self.stops.set_stations(
            [(each.key, each.name) for each in stations], standard_to_lay(session).usual_stops(ways)
        )
        session.chosen_stops = self.stops.chosen()  # another line has other stations
