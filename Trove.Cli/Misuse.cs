using System.CommandLine;
using System.CommandLine.Parsing;
using Trove.Core.Text;

namespace Trove.Cli;

/// <summary>Words for a command line that cannot be read. The library would print the whole help, and to standard output.</summary>
internal static class Misuse
{
    public static string Explain(ParseResult parsed)
    {
        var (command, path) = (parsed.CommandResult.Command, PathOf(parsed.CommandResult));
        var choices = string.Join(", ", command.Subcommands.Select(each => each.Name));
        var missing = command.Arguments
            .Where(each => each.Arity.MinimumNumberOfValues > 0 && parsed.GetResult(each)?.Tokens.Count is null or 0)
            .Select(each => each.Name).ToList();
        var fault = parsed.UnmatchedTokens switch
        {
            [[not '-', ..] word, ..] when choices != "" => $"there is no command {Problem.Quote(word)}. Choose from {choices}.",
            [var word, ..] => $"{Problem.Quote(word)} was not expected.",
            _ when missing.Count > 0 => $"'{path}' needs {string.Join(" and ", missing)}.",
            _ when command.Action is null => $"'{path}' needs one of {choices}.",
            _ when parsed.Errors[0].SymbolResult is OptionResult { Tokens: [] } bare => $"{bare.Option.Name} needs a value.",
            _ => parsed.Errors[0].Message,
        };
        return $"{fault} See '{path} --help'.";
    }

    private static string PathOf(CommandResult result) =>
        result.Parent is CommandResult parent ? $"{PathOf(parent)} {result.Command.Name}" : "trove";
}
