package dev.lintrace.junit;

import dev.lintrace.junit.internal.TestCheck;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** Does what {@link Linearizable} promises. */
final class CheckAfterEach implements AfterEachCallback {
  @Override
  public void afterEach(ExtensionContext context) throws IOException, URISyntaxException {
    if (context.getExecutionException().orElse(null) instanceof TestAbortedException) {
      return;
    }
    Linearizable options = nearest(context);
    TestCheck.run(
        context, List.of(options.model()), List.of(options.ignore()), options.timeoutSeconds());
  }

  private static Linearizable nearest(ExtensionContext context) {
    Optional<Linearizable> here =
        AnnotationSupport.findAnnotation(context.getElement(), Linearizable.class);
    return here.orElseGet(() -> nearest(context.getParent().orElseThrow()));
  }
}
