using System.CommandLine;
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
        var root = new RootCommand("Trove, a self-hosted collection manager. With no command, it serves.")
        {
            ServeCommand.AddTo(new Command("serve", "Serve the pages and the API."), serve),
            ImportCommand.Create(),
            ExportCommand.Create(),
            BackupCommands.Backup(),
            BackupCommands.Restore(),
            BackupCommands.Check(),
        };
        ServeCommand.AddTo(root, serve);

        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        try
        {
            return await root.Parse(args).InvokeAsync(invocation);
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
}
