using System.CommandLine;
using System.CommandLine.Invocation;
using Trove.Cli.Accounts;
using Trove.Cli.Remote;
using Trove.Core.Model;

namespace Trove.Cli;

/// <summary>The commands of <c>trove</c>.</summary>
public static class TroveCommandLine
{
    /// <summary>Runs the command that <paramref name="args"/> names, and gives the exit code.</summary>
    /// <param name="args">The command line. With no command in it, Trove serves.</param>
    /// <param name="serve">Runs the web host until it is cancelled. The host lives in a project that depends on this one.</param>
    public static async Task<int> RunAsync(string[] args, Func<ServeOptions, CancellationToken, Task> serve)
    {
        // A value such as @home is text, not the name of a file of arguments.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        try
        {
            var parsed = Create(serve).Parse(args, parser);
            return parsed.Action is ParseErrorAction
                ? throw new CommandException(Misuse.Explain(parsed))
                : await parsed.InvokeAsync(invocation);
        }
        catch (Exception failure) when (failure is CommandException or TroveException)
        {
            Terminal.Tell($"trove: {failure.Message}");
            return 1;
        }
        catch (OperationCanceledException)
        {
            Terminal.Tell("trove: stopped before it was done.");
            return 130;
        }
    }

    internal static RootCommand Create(Func<ServeOptions, CancellationToken, Task> serve)
    {
        var root = new RootCommand("Trove, a self-hosted collection manager. With no command, it serves.")
        {
            ServeCommand.AddTo(new Command("serve", "Serve the pages and the API."), serve),
            ImportCommand.Create(),
            ExportCommand.Create(),
            BackupCommands.Backup(),
            BackupCommands.Restore(),
            BackupCommands.Check(),
            UserCommand.Create(),
            TokenCommand.Create(),
            ListCommand.Create(),
            ItemCommands.Get(),
            ItemCommands.Add(),
            ItemCommands.Update(),
            ItemCommands.Delete(),
            StockCommand.Create(),
        };
        ServeCommand.AddTo(root, serve);
        return root;
    }
}
