using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Hosting;

/// <summary>
/// Delivers hooks, makes the scheduled backups, applies the limit on history and deletes forgotten uploads, for as long as Trove serves.
/// </summary>
internal sealed partial class Housekeeper(TroveLibrary library, ILogger<Housekeeper> log) : BackgroundService, IHostedLifecycleService
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // The work begins once the port is bound. A start that fails would otherwise cancel it, and the host would log that as a crash.
    public override Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => base.StartAsync(cancellationToken);

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>One round. A fault is logged and tried again in the next: it must not stop the server.</summary>
    public async Task RunOnceAsync(CancellationToken stopping)
    {
        try
        {
            library.Uploads.Sweep();
            if (await library.Backups.RunIfDueAsync(stopping) is { Failure: { } failure })
            {
                LogRefusal(failure);
            }

            await library.Retention.TidyAsync(stopping);
        }
        catch (TroveException refusal)
        {
            LogRefusal(refusal.Message);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            LogFault(error);
        }
    }

    /// <summary>A read-only Trove could not note what it had sent, so it sends no hooks.</summary>
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        RunRoundsAsync(stoppingToken),
        library.Options.ReadOnly ? Task.CompletedTask : library.Hooks.DeliverAsync(Actor.Local, LogHookFault, stoppingToken));

    private async Task RunRoundsAsync(CancellationToken stopping)
    {
        for (var wait = FirstWait; ; wait = Interval)
        {
            await Task.Delay(wait, stopping);
            await RunOnceAsync(stopping);
        }
    }

    [LoggerMessage(LogLevel.Error, "Hooks could not be delivered, and will be tried again.")]
    private partial void LogHookFault(Exception failure);

    [LoggerMessage(LogLevel.Warning, "A scheduled backup or clean-up failed. {Reason}")]
    private partial void LogRefusal(string reason);

    [LoggerMessage(LogLevel.Error, "A scheduled backup or clean-up failed.")]
    private partial void LogFault(Exception error);
}
