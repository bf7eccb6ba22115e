using System.CommandLine;

namespace Trove.Cli;

/// <summary>Options that fall back on a variable: <c>--no-examples</c> on <c>TROVE_NO_EXAMPLES</c>.</summary>
internal static class Setting
{
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = $"{description} [{VariableOf(name)}]" };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = $"{description} [{VariableOf(name)}]" };

    public static string? Read(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) ?? Variable(option);

    public static bool Read(this ParseResult parsed, Option<bool> option)
    {
        if (parsed.GetResult(option) is { Implicit: false })
        {
            return parsed.GetValue(option);
        }

        return Variable(option)?.ToLowerInvariant() switch
        {
            null or "0" or "false" or "no" or "off" => false,
            "1" or "true" or "yes" or "on" => true,
            var other => throw new CommandException($"{VariableOf(option.Name)} must be true or false, not '{other}'."),
        };
    }

    private static string? Variable(Option option) =>
        Environment.GetEnvironmentVariable(VariableOf(option.Name)) is { Length: > 0 } value ? value : null;

    private static string VariableOf(string name) => "TROVE_" + name.TrimStart('-').Replace('-', '_').ToUpperInvariant();
}
