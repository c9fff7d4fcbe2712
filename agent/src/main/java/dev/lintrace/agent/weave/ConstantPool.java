package dev.lintrace.agent.weave;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/** What a class file can name, found without reading its code. Classes go by internal names. */
final class ConstantPool {
  private static final int CLASS = 7;
  private static final int STRING = 8;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;
  private static final int HANDLE = 15;

  record Member(String owner, String name, String descriptor) {}

  final List<String> classes = new ArrayList<>();
  final Set<String> strings = new HashSet<>();
  final List<Member> fields = new ArrayList<>();
  final List<Member> methods = new ArrayList<>();

  /** What constant method handles point at, as those of method references do. */
  final List<Member> referenced = new ArrayList<>();

  ConstantPool(ClassReader type) {
    char[] buffer = new char[type.getMaxStringLength()];
    for (int i = 1; i < type.getItemCount(); i++) {
      int offset = type.getItem(i);
      switch (offset == 0 ? 0 : type.readByte(offset - 1)) {
        case CLASS -> classes.add(type.readUTF8(offset, buffer));
        case STRING -> strings.add(type.readUTF8(offset, buffer));
        case FIELD -> fields.add(member(type, offset, buffer));
        case METHOD, INTERFACE_METHOD -> methods.add(member(type, offset, buffer));
        case HANDLE ->
            referenced.add(member(type, type.getItem(type.readUnsignedShort(offset + 1)), buffer));
        default -> {}
      }
    }
  }

  /**
   * The owners of the methods that a class calls. It skips all else, since every class is asked.
   */
  static Set<String> calledTypes(ClassReader type) {
    Set<String> owners = new HashSet<>();
    char[] buffer = new char[type.getMaxStringLength()];
    for (int i = 1; i < type.getItemCount(); i++) {
      int offset = type.getItem(i);
      int tag = offset == 0 ? 0 : type.readByte(offset - 1);
      if (tag == METHOD || tag == INTERFACE_METHOD) {
        owners.add(type.readClass(offset, buffer));
      }
    }
    return owners;
  }

  private static Member member(ClassReader type, int offset, char[] buffer) {
    int nameAndType = type.getItem(type.readUnsignedShort(offset + 2));
    return new Member(
        type.readClass(offset, buffer),
        type.readUTF8(nameAndType, buffer),
        type.readUTF8(nameAndType + 2, buffer));
  }
}
