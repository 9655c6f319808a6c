/** Events, the logs that record them and the alerts that report them (GBCS 16). */
@Internal
package org.refmeter.core.event;

import org.refmeter.core.Internal;
