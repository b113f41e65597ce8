"""The one error that users are meant to see."""


class InputError(ValueError):
    """Bad input. The message names the place and the cause, in the user's language."""

    def within(self, place: object) -> "InputError":
        """The same error, with a wider place (a file, a row) in front."""
        return InputError(f"{place}: {self}")
