import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.tools.*;

/** javac's view of a source file. One tab-separated request a line in, one JSON line out. */
public class Judge {

    static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(
        null,
        Locale.ROOT,
        StandardCharsets.UTF_8
    );
    static final PrintStream OUT = new PrintStream(
        new FileOutputStream(FileDescriptor.out),
        true,
        StandardCharsets.UTF_8
    );

    public static void main(String[] args) throws Exception {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = in.readLine()) != null; ) {
            String[] a = line.split("\t", -1);
            OUT.println(
                switch (a[0]) {
                    case "compile" -> compile(a[1], a[2], Arrays.copyOfRange(a, 3, a.length));
                    case "run" -> run(a[1], Arrays.copyOfRange(a, 2, a.length));
                    case "sites" -> new Sites(a[1], a[2]).report();
                    case "layout" -> new Layout(
                        a[1],
                        a[2].equals("tab") ? "\t" : " ".repeat(Integer.parseInt(a[2])),
                        a[3].equals("allman")
                    ).report();
                    case "braces" -> new Braces(a[1]).report();
                    default -> throw new IllegalArgumentException(line);
                }
            );
        }
    }

    static String compile(String out, String classpath, String[] files) {
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        List<String> options = new ArrayList<>(
            List.of(
                "-d",
                out,
                "-cp",
                classpath.isEmpty() ? out : classpath,
                "-proc:none",
                "-nowarn",
                "-implicit:none"
            )
        );
        // A few files of the sample libraries reach into the JDK that ships them.
        for (String inner : List.of("io", "reflect", "misc"))
            options.add("--add-exports=java.base/jdk.internal." + inner + "=ALL-UNNAMED");
        JAVAC.getTask(
            new StringWriter(),
            FILES,
            found,
            options,
            null,
            FILES.getJavaFileObjects(files)
        ).call();
        return found
            .getDiagnostics()
            .stream()
            .filter(d -> d.getKind() == Diagnostic.Kind.ERROR)
            .map(d ->
                quote(
                    "line " +
                        d.getLineNumber() +
                        ": " +
                        d.getMessage(Locale.ROOT).lines().limit(2).collect(Collectors.joining(" "))
                )
            )
            .findFirst()
            .orElse("null");
    }

    /** The program's output, or null if it is still running after three seconds. */
    static String run(String main, String[] folders) throws Exception {
        URL[] urls = new URL[folders.length];
        for (int i = 0; i < urls.length; i++) urls[i] = Path.of(folders[i]).toUri().toURL();
        ByteArrayOutputStream printed = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] b, int from, int length) {
                if (size() > 1 << 20) throw new Error("endless output");
                super.write(b, from, length);
            }
        };
        PrintStream sink = new PrintStream(printed, true, StandardCharsets.UTF_8);
        System.setOut(sink);
        try (URLClassLoader loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
            Thread program = new Thread(() -> {
                try {
                    loader
                        .loadClass(main)
                        .getMethod("main", String[].class)
                        .invoke(null, (Object) new String[0]);
                } catch (Throwable e) {
                    printed.reset();
                    sink.println("threw " + (e.getCause() == null ? e : e.getCause()).getClass().getName());
                }
            });
            program.setDaemon(true);
            program.start();
            program.join(3000);
            return program.isAlive() ? "null" : quote(printed.toString(StandardCharsets.UTF_8));
        }
    }

    static String quote(String s) {
        StringBuilder b = new StringBuilder("\"");
        for (char c : s.toCharArray())
            b.append(
                c < 32 || c > 126 || c == '"' || c == '\\'
                    ? String.format("\\u%04x", (int) c)
                    : String.valueOf(c)
            );
        return b.append('"').toString();
    }

    abstract static class Walk extends TreePathScanner<Void, Void> {

        final String text;
        final JavacTask task;
        final CompilationUnitTree unit;
        final SourcePositions positions;
        final List<String> rows = new ArrayList<>();

        Walk(String file, String classpath) throws IOException {
            text = Files.readString(Path.of(file));
            task = (JavacTask) JAVAC.getTask(
                new StringWriter(),
                FILES,
                d -> {},
                List.of("-proc:none", "-XDallowStringFolding=false", "-cp", classpath),
                null,
                FILES.getJavaFileObjects(file)
            );
            unit = task.parse().iterator().next();
            positions = Trees.instance(task).getSourcePositions();
        }

        abstract void see(Tree tree, TreePath parent);

        @Override
        public Void scan(Tree tree, Void none) {
            if (tree != null && start(tree) >= 0 && end(tree) > start(tree)) see(tree, getCurrentPath());
            return super.scan(tree, none);
        }

        String report() throws IOException {
            scan(new TreePath(unit), null);
            return "[" + String.join(",", rows) + "]";
        }

        int start(Tree t) {
            return (int) positions.getStartPosition(unit, t);
        }

        int end(Tree t) {
            return (int) positions.getEndPosition(unit, t);
        }

        int lineStart(int at) {
            return text.lastIndexOf('\n', at - 1) + 1;
        }

        boolean opensLine(int at) {
            return text.substring(lineStart(at), at).isBlank();
        }

        String indent(int at) {
            int from = lineStart(at),
                to = from;
            while (to < text.length() && (text.charAt(to) == ' ' || text.charAt(to) == '\t')) to++;
            return text.substring(from, to);
        }

        /** javac lists a record's components among its fields. */
        boolean isRecordComponent(Tree t, Tree parent) {
            return parent.getKind() == Tree.Kind.RECORD && t instanceof VariableTree v && !v.getModifiers().getFlags().contains(Modifier.STATIC);
        }

        /** Where the body's opening brace stands, or -1 for a tree without one. */
        int openBrace(Tree t) {
            if (text.charAt(end(t) - 1) != '}') return -1;
            if (t instanceof BlockTree) return text.indexOf('{', start(t));
            if (t instanceof SwitchTree s) return text.indexOf('{', end(s.getExpression()));
            if (t instanceof SwitchExpressionTree s) return text.indexOf('{', end(s.getExpression()));
            if (t instanceof ClassTree c && c.getKind() != Tree.Kind.RECORD) return text.indexOf(
                '{',
                Math.max(start(t), end(c.getModifiers()))
            );
            return -1;
        }
    }

    /** The places where a user would ask for an action. */
    static class Sites extends Walk {

        /** Each name with its member. Attribution adds trees, so it waits until the rest is listed. */
        final Map<TreePath, Tree> names = new LinkedHashMap<>();
        final boolean isAttributed;

        Sites(String file, String classpath) throws IOException {
            super(file, classpath);
            isAttributed = !classpath.isEmpty();
        }

        @Override
        String report() throws IOException {
            String parsed = super.report();
            if (!isAttributed) return parsed;
            task.analyze();
            names.forEach(this::addUse);
            return "[" + String.join(",", rows) + "]";
        }

        /** A use of one of the project's own constants, or of a method that has a body. */
        void addUse(TreePath name, Tree member) {
            Element used = Trees.instance(task).getElement(name);
            if (used == null || !(used.getEnclosingElement() instanceof TypeElement owner)) return;
            ModuleElement module = task.getElements().getModuleOf(owner);
 if (module == null || !module.isUnnamed()) return;
            Set<Modifier> flags = used.getModifiers();
            boolean isStatic = flags.contains(Modifier.STATIC);
            boolean isSimple = name.getLeaf() instanceof IdentifierTree;
            String word = used.getSimpleName().toString();
            int at = end(name.getLeaf()) - word.length();
            if (used.getKind() == ElementKind.FIELD && isStatic && flags.contains(Modifier.FINAL) && !word.equals("class"))
                add(isSimple ? "constant" : "qualified-constant", at, at, member);
            boolean isImplicit = owner.getKind() == ElementKind.ENUM ? word.matches("values|valueOf") : owner.getRecordComponents().stream().anyMatch(c -> c.getSimpleName().contentEquals(word));
            if (used.getKind() != ElementKind.METHOD || isImplicit || flags.contains(Modifier.ABSTRACT)) return;
            add(isSimple && (isStatic || flags.contains(Modifier.PRIVATE)) ? "call" : "other-call", at, at, member);
        }

        @Override
        void see(Tree t, TreePath path) {
            Tree parent = path.getLeaf();
            Tree member = t;
            for (
                TreePath p = path;
                p.getParentPath() != null && p.getParentPath().getParentPath() != null;
                p = p.getParentPath()
            ) {
                if (
                    p.getLeaf() instanceof MethodTree ||
                    p.getLeaf() instanceof VariableTree ||
                    p.getLeaf() instanceof BlockTree
                ) member = p.getLeaf();
            }
            if (parent instanceof ImportTree || parent instanceof AnnotationTree) return;
            boolean value = !(parent instanceof ExpressionStatementTree);
            if (
                value &&
                (t instanceof MethodInvocationTree ||
                    t instanceof BinaryTree ||
                    t instanceof NewClassTree ||
                    t instanceof UnaryTree ||
                    t instanceof ConditionalExpressionTree ||
                    t instanceof TypeCastTree ||
                    t instanceof ArrayAccessTree)
            ) add("expression", start(t), end(t), member);
            if (t instanceof LiteralTree && t.getKind() != Tree.Kind.NULL_LITERAL) add(
                "literal",
                start(t),
                end(t),
                member
            );
            if (t instanceof BlockTree b) {
                List<? extends StatementTree> all = b.getStatements();
                for (int i = 0; i < all.size(); i++) {
                    for (int j = i; j < Math.min(all.size(), i + 3); j++) add(
                        "statements",
                        start(all.get(i)),
                        end(all.get(j)),
                        member
                    );
                }
            }
            if (t instanceof VariableTree v) {
                int name = find(v.getName(), Math.max(start(v), end(v.getModifiers())));
                if (parent instanceof BlockTree && v.getInitializer() != null) add(
                    "local",
                    name,
                    name,
                    member
                );
                if (parent instanceof MethodTree m && m.getBody() != null) add(
                    "parameter",
                    name,
                    name,
                    member
                );
                if (
                    parent instanceof ClassTree && !v.getModifiers().getFlags().contains(Modifier.STATIC)
                ) add("field", name, name, member);
            }
            if (t instanceof IfTree i) {
                add("if", start(t), start(t), member);
                add("condition", start(i.getCondition()) + 1, end(i.getCondition()) - 1, member);
            }
            if (t instanceof ForLoopTree) add("for", start(t), start(t), member);
            if (t instanceof EnhancedForLoopTree) add("foreach", start(t), start(t), member);
            if (t instanceof LambdaExpressionTree) add(
                "lambda",
                text.indexOf("->", start(t)),
                text.indexOf("->", start(t)),
                member
            );
            if (t instanceof MemberReferenceTree) add(
                "reference",
                text.indexOf("::", start(t)) + 2,
                text.indexOf("::", start(t)) + 2,
                member
            );
            if (
                t instanceof NewClassTree n && n.getClassBody() != null && start(n.getIdentifier()) > start(t)
            ) add("anonymous", start(n.getIdentifier()), start(n.getIdentifier()), member);
            if (t instanceof IdentifierTree || t instanceof MemberSelectTree) names.put(new TreePath(path, t), member);
            if (
                t instanceof MethodInvocationTree call &&
                call.getMethodSelect() instanceof MemberSelectTree s &&
                s.getExpression().toString().matches("[A-Z]\\w*[a-z]\\w*")
            ) add("static-call", end(s) - 1, end(s) - 1, member);
            if (
                t instanceof MethodTree m && m.getReturnType() != null && !m.getName().contentEquals("main")
            ) {
                int name = find(m.getName(), end(m.getReturnType()));
                add(
                    m.getModifiers().getFlags().contains(Modifier.STATIC) ? "static-method" : "method",
                    name,
                    name,
                    member
                );
            }
            if (
                t instanceof ClassTree c && c.getKind() == Tree.Kind.CLASS && c.getSimpleName().length() > 0
            ) {
                int name = find(c.getSimpleName(), Math.max(start(c), end(c.getModifiers())));
                add(parent instanceof CompilationUnitTree ? "class" : "nested-class", name, name, member);
            }
        }

        int find(CharSequence name, int from) {
            Matcher m = Pattern.compile(
                "(?<![\\p{L}\\d_$])" + Pattern.quote(name.toString()) + "(?![\\p{L}\\d_$])"
            ).matcher(text);
            return m.find(from) ? m.start() : -1;
        }

        void add(String kind, int from, int to, Tree member) {
            if (from >= 0 && to >= from) rows.add(
                String.format(
                    "{\"kind\":\"%s\",\"start\":%d,\"end\":%d,\"member\":[%d,%d]}",
                    kind,
                    from,
                    to,
                    start(member),
                    end(member)
                )
            );
        }
    }

    /** Every line that stands off the file's indentation grid, and every brace placed against its style. */
    static class Layout extends Walk {

        final String step;
        final boolean allman;

        Layout(String file, String step, boolean allman) throws IOException {
            super(file, "");
            this.step = step;
            this.allman = allman;
        }

        @Override
        void see(Tree t, TreePath path) {
            Tree parent = path.getLeaf();
            int open = openBrace(t),
                close = end(t) - 1;
            if (open >= 0 && opensLine(close)) {
                boolean owned =
                    !(t instanceof BlockTree) ||
                    !(
                        parent instanceof BlockTree ||
                        parent instanceof ClassTree ||
                        parent instanceof CaseTree
                    );
                boolean inExpression =
                    parent instanceof LambdaExpressionTree ||
                    parent instanceof NewClassTree ||
                    t instanceof SwitchExpressionTree;
                if (owned && !inExpression && opensLine(open) != allman) fault(
                    open,
                    "opening brace against the file's style"
                );
                int owner = start(t instanceof BlockTree && owned ? parent : t);
                if (!inExpression && !indent(close).equals(indent(owner))) fault(
                    close,
                    "closing brace off its opener's indentation"
                );
                if (inExpression && indent(close).length() > indent(open).length()) fault(
                    close,
                    "closing brace deeper than its opener"
                );
            }
            if (!opensLine(start(t))) return;
            boolean item = t instanceof StatementTree || t instanceof MethodTree;
            if (
                item &&
                (parent instanceof BlockTree || parent instanceof ClassTree) &&
                end(parent) > 0 &&
                opensLine(end(parent) - 1)
            ) {
                if (!isRecordComponent(t, parent) && start(t) > openBrace(parent)) expect(t, indent(end(parent) - 1) + step);
            } else if (
                item && !(t instanceof BlockTree) && (parent instanceof CaseTree || isBody(t, parent))
            ) {
                expect(t, indent(start(parent)) + step);
            } else if (
                t instanceof ExpressionTree &&
                !(parent instanceof ModifiersTree) &&
                "{})".indexOf(text.charAt(start(t))) < 0
            ) {
                Tree holder = parent;
                for (
                    TreePath p = path;
                    p != null && !(holder instanceof StatementTree);
                    p = p.getParentPath()
                ) holder = p.getLeaf();
                boolean statement =
                    holder instanceof StatementTree &&
                    !(holder instanceof ClassTree) &&
                    !(holder instanceof VariableTree v && start(t) <= end(v.getType()));
                if (
                    statement &&
                    start(holder) < start(t) &&
                    indent(start(t)).length() <= indent(start(holder)).length()
                ) fault(start(t), "continuation line not indented");
            }
        }

        boolean isBody(Tree t, Tree parent) {
            return (
                parent instanceof IfTree ||
                parent instanceof WhileLoopTree ||
                (parent instanceof ForLoopTree f && f.getStatement() == t) ||
                (parent instanceof EnhancedForLoopTree e && e.getStatement() == t)
            );
        }

        void expect(Tree t, String wanted) {
            if (!indent(start(t)).equals(wanted)) fault(start(t), "indentation off the file's grid");
        }

        void fault(int at, String what) {
            rows.add("{\"at\":" + at + ",\"what\":\"" + what + "\"}");
        }
    }

    /** The brace pairs of multi-line bodies. */
    static class Braces extends Walk {

        Braces(String file) throws IOException {
            super(file, "");
        }

        @Override
        void see(Tree t, TreePath path) {
            if (openBrace(t) >= 0 && opensLine(end(t) - 1)) rows.add(
                "[" + openBrace(t) + "," + (end(t) - 1) + "]"
            );
        }
    }
}
