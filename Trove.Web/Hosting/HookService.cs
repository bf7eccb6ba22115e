using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Hosting;

/// <summary>Delivers hooks for as long as the host runs. A read-only Trove could not note what it had sent, so it sends nothing.</summary>
internal sealed partial class HookService(TroveLibrary library, ILogger<HookService> log) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        library.Options.ReadOnly ? Task.CompletedTask : library.Hooks.DeliverAsync(Actor.Local, LogFault, stoppingToken);

    [LoggerMessage(Level = LogLevel.Error, Message = "Hooks could not be delivered, and will be tried again")]
    private partial void LogFault(Exception failure);
}
