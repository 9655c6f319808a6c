/**
 * What the firmware needs from a board. No port blocks for longer than a bus transfer or a write to
 * storage. UTC is in seconds since 2000-01-01T00:00:00Z, as in GBCS 9.1.5.
 */
package org.refmeter.core.port;
