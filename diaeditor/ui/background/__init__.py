"""Work that is kept off the window's thread. `worker` starts and ends every process and thread.

The processes load `worker_main`, `serving` and `engine_service`, without Qt.
"""
