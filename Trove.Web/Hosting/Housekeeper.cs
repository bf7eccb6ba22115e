using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Hosting;

/// <summary>Makes the scheduled backups, applies the limit on history and deletes forgotten uploads, for as long as Trove serves.</summary>
internal sealed partial class Housekeeper(TroveLibrary library, ILogger<Housekeeper> log) : BackgroundService
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(5);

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

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            for (var wait = FirstWait; ; wait = Interval)
            {
                await Task.Delay(wait, stoppingToken);
                await RunOnceAsync(stoppingToken);
            }
        }
        catch (OperationCanceledException)
        {
            // A host that failed to start cancels this too, and would log it as a crash.
        }
    }

    [LoggerMessage(LogLevel.Warning, "A scheduled backup or clean-up failed. {Reason}")]
    private partial void LogRefusal(string reason);

    [LoggerMessage(LogLevel.Error, "A scheduled backup or clean-up failed.")]
    private partial void LogFault(Exception error);
}
