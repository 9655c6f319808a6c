package org.refmeter.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks code that runs only before the loop starts, and so may allocate. Constructors need no mark.
 * On a type it covers every method, and every lambda of that type. The build fails if running code
 * calls marked code.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface StartUp {}
