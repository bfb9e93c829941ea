"""Shakes hands with itself over TLS: handshake.py CERTIFICATE KEY"""

import socket
import ssl
import sys
import threading

server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
server.load_cert_chain(*sys.argv[1:])
near, far = socket.socketpair()
threading.Thread(target=lambda: server.wrap_socket(far, server_side=True).sendall(b"hello")).start()
client = ssl.create_default_context(cafile=sys.argv[1])
print(client.wrap_socket(near, server_hostname="localhost").recv(5).decode())
