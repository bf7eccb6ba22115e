using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Trove.Cli;
using Trove.Core;

namespace Trove.Web.Hosting;

/// <summary>The keys that seal cookies and form tokens.</summary>
internal static class Keys
{
    public static void AddKeys(this IServiceCollection services, ServeOptions options)
    {
        var protection = services.AddDataProtection().SetApplicationName("Trove");
        if (options.ReadOnly)
        {
            // Keys expire, and a copied folder's could not be replaced. Sign-ins then last until Trove stops.
            protection.AddKeyManagementOptions(keys => keys.XmlRepository = new InMemory());
            return;
        }

        protection.PersistKeysToFileSystem(CreateFolder(options.DataFolder));
    }

    private static DirectoryInfo CreateFolder(string dataFolder)
    {
        try
        {
            var folder = Path.Combine(Directory.CreateDirectory(dataFolder).FullName, "keys");
            return OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var advice = TroveLibrary.Exists(dataFolder) ? "To serve it as it is, add --read-only." : "Name another with --data.";
            throw new CommandException($"cannot use {dataFolder} as the data folder: {failure.Message.TrimEnd('.')}. {advice}", failure);
        }
    }

    private sealed class InMemory : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

        public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);
    }
}
