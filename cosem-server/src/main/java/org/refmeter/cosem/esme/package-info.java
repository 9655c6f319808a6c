/**
 * The electricity meter's objects and use cases, as tables, and the ACCESS service that runs them.
 */
@Internal
package org.refmeter.cosem.esme;

import org.refmeter.core.Internal;
