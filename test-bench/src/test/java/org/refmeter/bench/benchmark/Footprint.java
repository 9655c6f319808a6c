package org.refmeter.bench.benchmark;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The heap that some firmware holds: every object of its own that it can reach, with its classes'
 * static tables. Sizes are HotSpot's, with compressed references. It does not go into a library,
 * the simulator, or a test's stand-in for a port.
 */
final class Footprint {
  private static final int HEADER = 12;
  private static final int REFERENCE = 4;
  private static final Map<Class<?>, Integer> SIZES =
      Map.of(
          byte.class,
          1,
          boolean.class,
          1,
          short.class,
          2,
          char.class,
          2,
          long.class,
          8,
          double.class,
          8);

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> toVisit = new ArrayDeque<>();
  private long total;

  Footprint(Object root) throws IllegalAccessException {
    reach(root);
    while (!toVisit.isEmpty()) {
      total += (visit(toVisit.pop()) + 7) / 8 * 8;
    }
  }

  /** In bytes. */
  long total() {
    return total;
  }

  private void reach(Object object) {
    if (object != null && seen.add(object)) {
      Class<?> type = object.getClass();
      if (type.isArray() || type.getName().startsWith("java.") || isFirmware(type)) {
        toVisit.push(object);
      }
    }
  }

  private static boolean isFirmware(Class<?> type) {
    return type.getName().matches("org\\.refmeter\\.(?!sim\\.|bench\\.).*")
        && !type.getProtectionDomain().getCodeSource().getLocation().getPath().contains("test");
  }

  private long visit(Object object) throws IllegalAccessException {
    Class<?> type = object.getClass();
    if (type.isArray()) {
      if (object instanceof Object[] elements) {
        for (Object element : elements) {
          reach(element);
        }
      }
      return HEADER + 4 + (long) Array.getLength(object) * sizeOf(type.getComponentType());
    }
    long size = HEADER;
    if (object instanceof String text) {
      size += HEADER + 4 + text.length();
    } else if (object instanceof Collection<?> all) {
      reach(all.toArray());
    } else if (object instanceof Map<?, ?> all) {
      reach(all.entrySet().toArray());
      reach(all.values().toArray());
    }
    for (; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        size += Modifier.isStatic(field.getModifiers()) ? 0 : sizeOf(field.getType());
        if (!field.getType().isPrimitive() && isFirmware(type) && field.trySetAccessible()) {
          reach(field.get(object));
        }
      }
    }
    return size;
  }

  private static int sizeOf(Class<?> type) {
    return SIZES.getOrDefault(type, REFERENCE);
  }
}
