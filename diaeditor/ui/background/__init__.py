"""Work that is kept off the window's thread. `worker` starts and ends every process and thread.

The processes load `serving` and `engine_service`, without Qt.
"""
