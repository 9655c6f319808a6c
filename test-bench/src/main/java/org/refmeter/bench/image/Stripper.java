package org.refmeter.bench.image;

import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.refmeter.core.Nullable;

/** Takes out of a class what only a compiler or a debugger reads, as {@code strip} does for C. */
final class Stripper extends ClassVisitor {
  /** A private field's name is seen by no other class, and a number takes less room. */
  private final Map<String, String> numbers = new HashMap<>();

  private String self = "";

  /** From Java 11 on, nested classes reach each other's private fields directly. */
  private boolean standsAlone;

  private Stripper(ClassWriter out) {
    super(Opcodes.ASM9, out);
  }

  static byte[] strip(byte[] classFile) {
    ClassWriter out = new ClassWriter(0);
    new ClassReader(classFile).accept(new Stripper(out), ClassReader.SKIP_DEBUG);
    return out.toByteArray();
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    self = name;
    standsAlone = version <= Opcodes.V1_8;
    super.visit(version, access, name, null, parent, interfaces);
  }

  @Override
  public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
    return visible ? super.visitAnnotation(descriptor, true) : null;
  }

  /** Only reflection asks which class is inside which. Private access goes by the nest. */
  @Override
  public void visitInnerClass(String name, String outer, String simpleName, int access) {}

  @Override
  public void visitOuterClass(String owner, String method, String descriptor) {}

  @Override
  public @Nullable FieldVisitor visitField(
      int access, String name, String descriptor, String signature, Object constant) {
    // Every use of a constant has been compiled into a copy of its value.
    if (constant != null
        && (access & Opcodes.ACC_STATIC) != 0
        && (standsAlone || isPrivate(access))) {
      return null;
    }
    if (standsAlone && isPrivate(access)) {
      numbers.put(name, Integer.toString(numbers.size()));
    }
    return super.visitField(access, numbers.getOrDefault(name, name), descriptor, null, constant);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    return new MethodVisitor(api, super.visitMethod(access, name, descriptor, null, null)) {
      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        return visible ? super.visitAnnotation(annotation, true) : null;
      }

      @Override
      public void visitFieldInsn(int opcode, String owner, String field, String type) {
        super.visitFieldInsn(
            opcode, owner, owner.equals(self) ? numbers.getOrDefault(field, field) : field, type);
      }
    };
  }

  private static boolean isPrivate(int access) {
    return (access & Opcodes.ACC_PRIVATE) != 0;
  }
}
