# Push the image that deploy/Dockerfile builds to your registry, and name it below.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: trove
spec:
  # SQLite needs a disk with working locks: block storage or a local volume, not NFS.
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 10Gi
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: trove
spec:
  # One process owns the folder, so the old pod stops before the new one starts.
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app: trove
  template:
    metadata:
      labels:
        app: trove
    spec:
      # A service named trove would otherwise fill the pod with TROVE_ variables.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: trove
          image: trove:latest
          imagePullPolicy: IfNotPresent
          env:
            - name: TROVE_LOG_FORMAT
              value: json
            # The addresses that your ingress controller's pods can have.
            - name: TROVE_TRUSTED_PROXIES
              value: 10.0.0.0/8
          ports:
            - name: http
              containerPort: 5080
          startupProbe:
            httpGet: { path: /api/health, port: http }
            periodSeconds: 2
            failureThreshold: 150
          readinessProbe:
            httpGet: { path: /api/health, port: http }
            timeoutSeconds: 5
          livenessProbe:
            httpGet: { path: /api/health, port: http }
            periodSeconds: 30
            timeoutSeconds: 10
          resources:
            requests:
              cpu: 100m
              memory: 256Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: trove
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: trove
spec:
  selector:
    app: trove
  ports:
    - { name: http, port: 80, targetPort: http }
