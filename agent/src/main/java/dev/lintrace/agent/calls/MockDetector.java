package dev.lintrace.agent.calls;

import java.lang.instrument.ClassFileTransformer;
import java.lang.ref.WeakReference;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Tells Mockito's mocks and spies from real objects. They answer as a test told them to, so their
 * calls say nothing of their class. An inline mock has the very class that it mocks, so only
 * Mockito knows; it is asked once it has begun to make mocks, and so is never started by the agent.
 */
public final class MockDetector implements ClassFileTransformer {
  static final String PACKAGE = "org.mockito.";

  private static final String LOADED_FOR_FIRST_MOCK =
      "org/mockito/internal/handler/MockHandlerImpl";

  private volatile @Nullable WeakReference<ClassLoader> mockito;

  /** Only watches. */
  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (loader != null && LOADED_FOR_FIRST_MOCK.equals(internalName)) {
      mockito = new WeakReference<>(loader);
    }
    return null;
  }

  boolean isMockitoActive() {
    return mockito != null;
  }

  /** The thread must be muted. */
  boolean isMock(Object object) {
    WeakReference<ClassLoader> known = mockito;
    ClassLoader loader = known == null ? null : known.get();
    if (loader == null) {
      return false;
    }
    // A mock by subclassing is called before Mockito counts it as one.
    if (object.getClass().getName().contains("$MockitoMock$")) {
      return true;
    }
    try {
      Object details =
          Class.forName("org.mockito.Mockito", false, loader)
              .getMethod("mockingDetails", Object.class)
              .invoke(null, object);
      return Boolean.TRUE.equals(
          Class.forName("org.mockito.MockingDetails", false, loader)
              .getMethod("isMock")
              .invoke(details));
    } catch (ReflectiveOperationException | LinkageError cannotTell) {
      return false;
    }
  }
}
