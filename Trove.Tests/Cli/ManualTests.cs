using System.CommandLine;
using Trove.Cli;
using Trove.Tests.Support;

namespace Trove.Tests.Cli;

public class ManualTests
{
    private static readonly RootCommand Root = TroveCommandLine.Create((_, _) => Task.CompletedTask);

    [Fact]
    public void Every_command_is_in_the_manual_with_every_option() => Assert.Empty(MissingFrom(Repo.Read("docs/cli.md")));

    [Fact]
    public void A_command_or_an_option_that_the_manual_lacks_is_seen() => Assert.Equal(
        ["trove token revoke", "trove delete --yes"],
        MissingFrom(Repo.Read("docs/cli.md").Replace("trove token revoke", "").Replace("--yes", "--yesterday")));

    [Fact]
    public void Every_command_argument_and_option_has_help() => Assert.All(
        Leaves(Root, "trove").SelectMany(leaf => leaf.Command.Children.Append(leaf.Command)),
        symbol => Assert.False(string.IsNullOrWhiteSpace(symbol.Description), symbol.Name));

    [Theory]
    [InlineData("lst", "there is no command 'lst'. Choose from serve, import,")]
    [InlineData("user", "'trove user' needs one of add, list, role, password, remove. See 'trove user --help'.")]
    [InlineData("user role", "'trove user role' needs NAME and ROLE.")]
    [InlineData("restore a.zip b.zip", "'b.zip' was not expected. See 'trove restore --help'.")]
    [InlineData("--port 80", "'--port' was not expected.")]
    [InlineData("check --data", "--data needs a value.")]
    public void A_command_line_that_cannot_be_read_is_explained(string line, string expected) =>
        Assert.StartsWith(expected, Misuse.Explain(Root.Parse(line)));

    private static IEnumerable<(string Path, Command Command)> Leaves(Command command, string path) => command.Subcommands.Count == 0
        ? [(path, command)]
        : command.Subcommands.SelectMany(child => Leaves(child, $"{path} {child.Name}"));

    // An option counts where it stands in a section that names its command, or in the one for the options that commands share.
    private static IEnumerable<string> MissingFrom(string manual)
    {
        var sections = manual.Split("\n## ");
        foreach (var (path, command) in Leaves(Root, "trove"))
        {
            var own = sections.Where(section => section.Contains(path)).ToList();
            var words = own.Concat(sections.Where(section => section.StartsWith("Shared options", StringComparison.Ordinal)))
                .SelectMany(section => section.Split([' ', '`', '[', ']', '\n', ','])).ToHashSet();
            foreach (var missing in own is []
                ? [path]
                : command.Options.Where(option => !words.Contains(option.Name)).Select(option => $"{path} {option.Name}"))
            {
                yield return missing;
            }
        }
    }
}
