/** One thread, one loop (firmware rule 4), and the alarms that run on it. */
@Internal
package org.refmeter.core.loop;

import org.refmeter.core.Internal;
