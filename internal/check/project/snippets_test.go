package project

// TestSnippets compiles and runs every block marked "go" in README.md and docs.
//
//   - A block holds statements, declarations (import, type, func) or both. Its
//     statements are run in an empty folder. Its declarations are compiled, and
//     the other blocks of the page may use them.
//   - The module's public packages and the common standard ones need no import.
//   - A comment states a line of output if it ends a line that calls fmt.Print,
//     Println or Printf, or if it stands on a line of its own among the
//     statements. A remark may follow the output after ": ". Comment lines that
//     end in a full stop are prose. The block must print just those lines, in order.
//   - A block that cannot run, as when it reads the user's file, is only compiled
//     if the line before it is "<!-- compile only -->".

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../../.."

var (
	standard = strings.Fields(`bufio bytes cmp context errors fmt io iter log maps math math/rand/v2
		os slices strconv strings sync testing time`)

	goBlock     = regexp.MustCompile("(?ms)(<!-- compile only -->\\s*)?^([ \t]*)```go(?:lang)?\\b[^\n]*\n(.*?)^[ \t]*```")
	declaration = regexp.MustCompile(`^(import|type|func) `)
	printCall   = regexp.MustCompile(`\bfmt\.Print`)
)

// A snippet is one Go block of a page.
type snippet struct {
	page        string // the page's path from the root of the module
	line        int    // the line of the page on which the code starts
	code        string
	compileOnly bool
}

func snippetsOf(page, text string) []snippet {
	var snippets []snippet
	for _, at := range goBlock.FindAllStringSubmatchIndex(text, -1) {
		indent, code := text[at[4]:at[5]], text[at[6]:at[7]]
		snippets = append(snippets, snippet{
			page:        page,
			line:        1 + strings.Count(text[:at[6]], "\n"),
			code:        strings.ReplaceAll("\n"+code, "\n"+indent, "\n")[1:],
			compileOnly: at[2] >= 0,
		})
	}
	return snippets
}

func (s snippet) name() string { return fmt.Sprintf("%s:%d", s.page, s.line) }

// split separates the declarations from the statements. A line directive
// before each line makes the compiler report errors at their place in the page.
func (s snippet) split() (declarations, statements string) {
	inDeclaration := false
	for i, line := range strings.Split(s.code, "\n") {
		placed := fmt.Sprintf("//line /%s:%d\n%s\n", s.page, s.line+i, line)
		if !inDeclaration && !declaration.MatchString(line) {
			statements += placed
			continue
		}
		declarations += placed
		code, _, _ := strings.Cut(line, " //")
		code = strings.TrimRight(code, " ")
		opens := strings.HasSuffix(code, "{") || strings.HasSuffix(code, "(")
		inDeclaration = opens || code == "" || code[0] == '\t'
	}
	return declarations, statements
}

// output returns the lines that the snippet's comments say it prints.
func (s snippet) output() []string {
	_, statements := s.split()
	var stated, group []string // group is a run of comments on lines of their own
	for line := range strings.Lines(statements) {
		if strings.HasPrefix(line, "//line ") {
			continue
		}
		code, comment, commented := strings.Cut(line, "// ")
		comment = strings.TrimSpace(comment)
		if commented && strings.TrimSpace(code) == "" {
			group = append(group, comment)
			if strings.HasSuffix(comment, ".") {
				group = nil
			}
			continue
		}
		stated = append(stated, group...)
		group = nil
		if commented && printCall.MatchString(code) {
			stated = append(stated, comment)
		}
	}
	return stated
}

// agrees reports whether printed is the output that the comments state.
func (s snippet) agrees(printed string) bool {
	stated := s.output()
	for line := range strings.Lines(printed) {
		line = strings.TrimSpace(line)
		if len(stated) == 0 || stated[0] != line && !strings.HasPrefix(stated[0], line+": ") {
			return false
		}
		stated = stated[1:]
	}
	return len(stated) == 0
}

// source returns a file of the given package in which the function Line<s.line>
// runs the snippet. It imports those of packages that the snippet uses.
func (s snippet) source(t *testing.T, pkg string, packages map[string]string) string {
	declarations, statements := s.split()
	body := fmt.Sprintf("%sfunc Line%d() {\n%s}\n", declarations, s.line, statements)
	header := "package " + pkg + "\n"
	file, err := parser.ParseFile(token.NewFileSet(), "", header+body, 0)
	require.NoError(t, err)

	undeclared := map[*ast.Ident]bool{}
	for _, ident := range file.Unresolved {
		undeclared[ident] = true
	}
	ast.Inspect(file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			ident, _ := selector.X.(*ast.Ident)
			if undeclared[ident] && packages[ident.Name] != "" {
				quoted := `"` + packages[ident.Name] + `"`
				if !strings.Contains(header+declarations, quoted) {
					header += "import " + quoted + "\n"
				}
			}
		}
		return true
	})
	return header + body
}

// importable returns the import paths that snippets may leave out, by package name.
func importable(t *testing.T) map[string]string {
	packages := map[string]string{}
	for _, p := range standard {
		packages[path.Base(strings.TrimSuffix(p, "/v2"))] = p
	}
	// The walk also tells "go test" that a cached result depends on every folder.
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if path.Ext(name) == ".go" && !within(name, "internal", "cmd") {
			p := path.Join(module, path.Dir(name))
			packages[path.Base(p)] = p
		}
		return err
	})
	require.NoError(t, err)
	return packages
}

// build compiles the snippets, a package for each page, into one program that
// runs the snippet named by its argument. An overlay keeps the files out of the tree.
func build(t *testing.T, snippets []snippet) (program string) {
	dir := t.TempDir()
	overlay := map[string]string{}
	add := func(name, text string) {
		file := filepath.Join(dir, fmt.Sprint(len(overlay), ".go"))
		require.NoError(t, os.WriteFile(file, []byte(text), 0o600))
		overlay["snippets/"+name] = file
	}

	packages := importable(t)
	imports, cases := "", ""
	for _, s := range snippets {
		pkg := regexp.MustCompile(`\W`).ReplaceAllString(s.page, "_")
		add(fmt.Sprintf("%s/%d.go", pkg, s.line), s.source(t, pkg, packages))
		if !strings.Contains(imports, "/"+pkg+`"`) {
			imports += fmt.Sprintf("import %q\n", module+"/snippets/"+pkg)
		}
		cases += fmt.Sprintf("case %q: %s.Line%d()\n", s.name(), pkg, s.line)
	}
	add("main.go", "package main\nimport \"os\"\n"+imports+"func main() { switch os.Args[1] {\n"+cases+"} }\n")

	encoded, err := json.Marshal(map[string]any{"Replace": overlay})
	require.NoError(t, err)
	overlayFile := filepath.Join(dir, "overlay.json")
	require.NoError(t, os.WriteFile(overlayFile, encoded, 0o600))

	program = filepath.Join(dir, "snippets.exe")
	compile := exec.Command("go", "build", "-buildvcs=false", "-overlay", overlayFile, "-o", program, "./snippets")
	compile.Dir = root
	messages, err := compile.CombinedOutput()
	require.NoError(t, err, "%s", messages)
	return program
}

func TestSnippets(t *testing.T) {
	pages, err := fs.Glob(os.DirFS(root), "docs/*.md")
	require.NoError(t, err)
	var snippets []snippet
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(filepath.Join(root, page))
		require.NoError(t, err)
		found := snippetsOf(page, strings.ReplaceAll(string(text), "\r\n", "\n"))
		require.Len(t, found, strings.Count(string(text), "```go"), "%s has a Go block that was not understood", page)
		snippets = append(snippets, found...)
	}
	require.NotEmpty(t, snippets)

	program := build(t, snippets)
	for _, s := range snippets {
		if s.compileOnly {
			continue
		}
		var printed, complaints strings.Builder
		run := exec.Command(program, s.name())
		run.Dir, run.Stdout, run.Stderr = t.TempDir(), &printed, &complaints
		err := run.Run()
		assert.NoError(t, err, "%s: %s", s.name(), &complaints)
		assert.True(t, s.agrees(printed.String()), "%s prints\n%sbut its comments say\n%s",
			s.name(), &printed, strings.Join(s.output(), "\n"))
	}
}

func TestSnippetsAreHeldToTheirComments(t *testing.T) {
	const page = "Text.\n\n```go\n" +
		"type pair struct {\n\t// not output\n\ta, b int\n}\n" +
		"// Prose, on\n// two lines.\n" +
		"x := 1 // a remark\n" +
		"fmt.Println(x) // 1: a remark\n" +
		"show()\n// 2\n// 3\n" +
		"```\n\n<!-- compile only -->\n  ```go\n  f()\n  ```\n"
	snippets := snippetsOf("page.md", page)
	require.Len(t, snippets, 2)
	assert.Equal(t, snippet{page: "page.md", line: 19, code: "f()\n", compileOnly: true}, snippets[1])

	assert.True(t, snippets[0].agrees("1\n2\n3\n"))
	for _, wrong := range []string{"", "1\n2\n", "1\n3\n2\n", "1\n2\n3\n4\n", "11\n2\n3\n"} {
		assert.False(t, snippets[0].agrees(wrong), "%q", wrong)
	}
}
