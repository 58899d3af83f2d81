import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.util.*;
import javax.tools.*;

/**
 * Answers javac.ts, a line for a line, each of base64 fields. In: release, class path, whether to run, then
 * each file's name and text. Out: whether anything ran, its output, then the errors.
 */
public class ResidentJavac {
    private static final long RUN_LIMIT_MS = 30_000;
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    private static final Map<String, StandardJavaFileManager> FILE_MANAGERS = new HashMap<>();

    public static void main(String[] arguments) throws Exception {
        PrintStream answers = System.out;
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        System.setIn(InputStream.nullInputStream());
        for (String line; (line = requests.readLine()) != null; ) {
            List<String> request = Arrays.stream(line.split(" ", -1)).map(ResidentJavac::decode).toList();
            answers.println(String.join(" ", answer(request).stream().map(ResidentJavac::encode).toList()));
        }
        System.exit(0);
    }

    private static List<String> answer(List<String> request) throws Exception {
        String release = request.get(0);
        String classPath = request.get(1);
        List<JavaFileObject> sources = new ArrayList<>();
        for (int i = 3; i < request.size(); i += 2) sources.add(source(request.get(i), request.get(i + 1)));

        Map<String, ByteArrayOutputStream> classes = new TreeMap<>();
        List<String> errors = compile(sources, release, classPath, classes);
        String output = errors.isEmpty() && request.get(2).equals("true") ? run(classes, classPath) : null;
        List<String> answer = new ArrayList<>(List.of(String.valueOf(output != null), output == null ? "" : output));
        answer.addAll(errors);
        return answer;
    }

    private static JavaFileObject source(String name, String text) throws URISyntaxException {
        return new SimpleJavaFileObject(new URI("string", null, "/" + name, null), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        };
    }

    private static List<String> compile(
            List<JavaFileObject> sources, String release, String classPath, Map<String, ByteArrayOutputStream> classes) {
        StandardJavaFileManager standard = FILE_MANAGERS.computeIfAbsent(
                release + classPath, key -> COMPILER.getStandardFileManager(null, Locale.ROOT, UTF_8));
        JavaFileManager inMemory = new ForwardingJavaFileManager<>(standard) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:/output.class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.compute(name, (key, old) -> new ByteArrayOutputStream());
                    }
                };
            }

            @Override
            public boolean contains(Location location, FileObject file) throws IOException {
                return sources.contains(file) || super.contains(location, file);
            }
        };
        List<String> options = new ArrayList<>(List.of("-Xlint:none", "-implicit:none"));
        options.addAll(classPath.isEmpty() ? List.of("-proc:none", "-cp", "none") : List.of("-cp", classPath));
        if (!release.isEmpty()) options.addAll(List.of("--release", release));

        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try {
            COMPILER.getTask(null, inMemory, diagnostics, options, null, sources).call();
        } catch (RuntimeException failure) {
            return List.of(failure.toString());
        }
        return diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .map(ResidentJavac::describe)
                .toList();
    }

    private static String describe(Diagnostic<? extends JavaFileObject> error) {
        String file = error.getSource() == null ? "" : error.getSource().getName().substring(1);
        return file + ":" + error.getLineNumber() + ": " + error.getMessage(Locale.ROOT);
    }

    /** The output of every main method, or null where there is none. */
    private static String run(Map<String, ByteArrayOutputStream> classes, String classPath) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, UTF_8));
        boolean hasRun = false;
        try (URLClassLoader loader = loaderOf(classes, classPath)) {
            for (String name : classes.keySet()) {
                if (name.endsWith("-info")) continue;
                for (Method method : loader.loadClass(name).getDeclaredMethods()) {
                    if (!isMain(method)) continue;
                    Thread thread = new Thread(() -> invoke(method));
                    thread.start();
                    thread.join(RUN_LIMIT_MS);
                    if (thread.isAlive()) Runtime.getRuntime().halt(1);
                    hasRun = true;
                }
            }
        }
        return hasRun ? output.toString(UTF_8) : null;
    }

    private static boolean isMain(Method method) {
        Class<?>[] parameters = method.getParameterTypes();
        return method.getName().equals("main")
                && (parameters.length == 0 || Arrays.equals(parameters, new Class<?>[] {String[].class}));
    }

    private static void invoke(Method main) {
        try {
            Object receiver = null;
            if (!Modifier.isStatic(main.getModifiers())) {
                Constructor<?> constructor = main.getDeclaringClass().getDeclaredConstructor();
                constructor.setAccessible(true);
                receiver = constructor.newInstance();
            }
            main.setAccessible(true);
            main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]});
        } catch (ReflectiveOperationException | LinkageError failure) {
            // Not the message: that of a NullPointerException names variables, which a refactoring may change.
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            System.out.println("threw " + cause.getClass().getName());
        }
    }

    private static URLClassLoader loaderOf(Map<String, ByteArrayOutputStream> classes, String classPath)
            throws MalformedURLException {
        List<URL> libraries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator)) {
            if (!entry.isEmpty()) libraries.add(new File(entry).toURI().toURL());
        }
        return new URLClassLoader(libraries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!classes.containsKey(name)) return super.findClass(name);
                byte[] bytes = classes.get(name).toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
    }

    private static String decode(String field) {
        return new String(Base64.getDecoder().decode(field), UTF_8);
    }

    private static String encode(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
