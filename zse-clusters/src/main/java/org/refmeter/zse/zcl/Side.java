package org.refmeter.zse.zcl;

/** The server of a cluster holds its attributes, and the client asks for them. */
public enum Side {
  SERVER,
  CLIENT;

  Side other() {
    return this == SERVER ? CLIENT : SERVER;
  }
}
