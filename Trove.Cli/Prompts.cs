using Spectre.Console;

namespace Trove.Cli;

/// <summary>Questions. They go to standard error, so that standard output holds only results.</summary>
internal static class Prompts
{
    public static bool HasTerminal => !Console.IsInputRedirected;

    /// <summary>One line, or null at the end of the input.</summary>
    public static string? Ask(string question)
    {
        Console.Error.Write(Terminal.Safe(question));
        return Console.ReadLine();
    }

    /// <summary>Asked for twice and unseen at a terminal; otherwise the first line of standard input.</summary>
    public static string Password()
    {
        if (!HasTerminal)
        {
            return Console.ReadLine() ?? throw new CommandException("give the password on standard input, or run this in a terminal.");
        }

        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        var password = console.Prompt(new TextPrompt<string>("Password:").Secret(null));
        return console.Prompt(new TextPrompt<string>("Once more:").Secret(null)) == password
            ? password
            : throw new CommandException("the two passwords differ.");
    }
}
