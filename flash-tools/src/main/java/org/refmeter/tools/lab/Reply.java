package org.refmeter.tools.lab;

import java.util.List;
import java.util.Optional;
import org.refmeter.core.envelope.Refusal;

/**
 * What followed a command. Nothing in it is verified yet.
 *
 * @param refusal the check that failed, which only a meter in this process tells
 */
public record Reply(Optional<byte[]> response, List<byte[]> alerts, Optional<Refusal> refusal) {}
