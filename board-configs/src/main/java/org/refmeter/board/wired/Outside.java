package org.refmeter.board.wired;

import org.refmeter.core.envelope.Trace;
import org.refmeter.core.port.HubTime;
import org.refmeter.core.port.MessageLink;

/** What a wired meter talks to, other than the parts in its board file. */
public record Outside(MessageLink link, HubTime hubTime, Trace trace, Screens screens) {}
