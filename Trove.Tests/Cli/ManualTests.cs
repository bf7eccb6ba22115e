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
